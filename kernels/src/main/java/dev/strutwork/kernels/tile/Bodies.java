package dev.strutwork.kernels.tile;

import dev.strutwork.kernels.space.BoxTree;
import dev.strutwork.kernels.space.IntList;
import java.util.function.IntConsumer;

/** Finds the bodies of an excerpt that touch a zone. */
final class Bodies {
  private final Excerpt excerpt;
  private final BoxTree tree;

  Bodies(Excerpt excerpt) {
    this.excerpt = excerpt;
    float[] boxes = new float[6 * excerpt.size()];
    for (int body = 0; body < excerpt.size(); body++) {
      excerpt.zone(body).box().store(boxes, body);
    }
    tree = new BoxTree(boxes, excerpt.size());
  }

  Excerpt excerpt() {
    return excerpt;
  }

  void forEachTouching(Zone zone, IntConsumer visitor) {
    forEachNear(
        zone,
        body -> {
          if (zone.touches(excerpt.zone(body))) {
            visitor.accept(body);
          }
        });
  }

  /** The same, and perhaps some more. */
  void forEachNear(Zone zone, IntConsumer visitor) {
    IntList found = zone.search(tree);
    for (int i = 0; i < found.size(); i++) {
      visitor.accept(found.get(i));
    }
  }
}
