package dev.strutwork.kernels.node;

import dev.strutwork.kernels.space.Tolerances;
import dev.strutwork.kernels.space.Triangle;
import dev.strutwork.kernels.space.Trig;
import dev.strutwork.kernels.space.Vec3;

/**
 * Where the search for the corners starts. Each corner leans toward the normal of its triangle of
 * poles, the direction that is equally far from the triangle's three circles. Co-circular struts
 * give several triangles one normal, so corners that crowd are then spread along their circle.
 */
final class Seed {
  private static final double SPACING = 3 * Tolerances.SHORTEST_ARC;

  private Seed() {}

  static float[] angles(Layout layout) {
    Topology topology = layout.topology();
    Vec3[] poles = new Vec3[layout.circles().length];
    for (int i = 0; i < poles.length; i++) {
      poles[i] = Layout.pole(layout.circles()[i]);
    }
    float[] angles = new float[topology.corners()];
    for (int h = 0; h < angles.length; h += 3) {
      Vec3 normal =
          new Triangle(
                  poles[topology.circleOf(h)],
                  poles[topology.circleOf(h + 1)],
                  poles[topology.circleOf(h + 2)])
              .normal();
      for (int k = h; k < h + 3; k++) {
        angles[k] = (float) layout.circleAt(k).angleOf(normal);
      }
    }
    spread(topology, angles);
    return angles;
  }

  /** Pushes apart the ends of every arc that is short, or a little reversed. */
  static void spread(Topology topology, float[] angles) {
    boolean moved = true;
    for (int round = 0; moved && round < 50; round++) {
      moved = false;
      for (int arc = 0; arc < angles.length; arc++) {
        double sweep = topology.sweep(angles, arc);
        double lacking = SPACING - (sweep > 1.5 * Math.PI ? sweep - Trig.TURN : sweep);
        if (lacking > 0.1 * SPACING) {
          angles[arc] -= (float) (lacking / 2);
          angles[topology.following(arc)] += (float) (lacking / 2);
          moved = true;
        }
      }
    }
  }
}
