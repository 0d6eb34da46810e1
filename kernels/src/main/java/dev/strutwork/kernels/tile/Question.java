package dev.strutwork.kernels.tile;

import dev.strutwork.kernels.space.DoubleList;
import dev.strutwork.kernels.space.Vec3;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Map;
import java.util.TreeMap;

/** Asks another tile for all that touches some zones. Immutable. */
public final class Question implements Serializable {
  private static final long serialVersionUID = 1;

  private final int asker;

  /** Seven values a zone. */
  private final double[] zones;

  Question(int asker, double[] zones) {
    this.asker = asker;
    this.zones = zones;
  }

  static void pack(Zone zone, DoubleList out) {
    out.add(zone.from());
    out.add(zone.to());
    out.add(zone.radius());
  }

  /** The answer for each tile that asked, from all that one tile was dealt. */
  public static Map<Integer, Excerpt> answer(Iterable<Question> questions, Excerpt dealt) {
    Map<Integer, Excerpt> answers = new TreeMap<>();
    if (questions.iterator().hasNext()) {
      Bodies around = new Bodies(dealt);
      questions.forEach(question -> answers.put(question.asker, question.answer(around)));
    }
    return answers;
  }

  private Excerpt answer(Bodies around) {
    BitSet found = new BitSet();
    for (int at = 0; at < zones.length; at += 7) {
      Zone zone = new Zone(point(at), point(at + 3), zones[at + 6]);
      around.forEachTouching(zone, found::set);
    }
    return around.excerpt().select(found.stream().toArray());
  }

  private Vec3 point(int at) {
    return new Vec3(zones[at], zones[at + 1], zones[at + 2]);
  }
}
