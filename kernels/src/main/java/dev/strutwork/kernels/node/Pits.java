package dev.strutwork.kernels.node;

import dev.strutwork.kernels.cut.Arm;
import dev.strutwork.kernels.cut.Star;
import dev.strutwork.kernels.space.Circle;
import dev.strutwork.kernels.space.ConvexHull;
import dev.strutwork.kernels.space.Triangle;
import dev.strutwork.kernels.space.Trig;
import dev.strutwork.kernels.space.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Pins a cell to the true union across wide gaps. Where three struts meet, the union has a pit, and
 * faces stretched straight between distant end circles would roof it over. A pit joins the layout
 * as a circle of no radius, so its quads are cones, which have no twist.
 */
final class Pits {
  /** Largest radii. A pit nearer than this to an end circle, or to another pit, gains nothing. */
  private static final double FROM_CIRCLE = Knobs.get("pitc", 0.5);

  private static final double FROM_PIT = Knobs.get("pitp", 0.5);

  /** Radians. The least room between a pit and any circle, as seen from the node. */
  private static final double ROOM = Knobs.get("room", 0.1);

  private static final double SINK = Knobs.get("sink", 1);

  private Pits() {}

  /** Appends the pits to the real and virtual circles. */
  static void add(Star star, List<Circle> circles) {
    int count = circles.size();
    if (count < 3) {
      return;
    }
    double unit = star.largestRadius();
    Vec3[] poles = new Vec3[count];
    double[] keepOut = new double[count];
    for (int i = 0; i < count; i++) {
      Circle circle = circles.get(i);
      keepOut[i] = Trig.cos(Trig.atan2(circle.radius(), circle.centre().length()) + ROOM);
      poles[i] = i < star.degree() ? pole(star.arm(i), 1.6 * unit) : Layout.pole(circle).times(1.3);
    }
    int[] hull = ConvexHull.of(poles);
    List<Vec3> pits = new ArrayList<>();
    for (int h = 0; h < hull.length; h += 3) {
      Vec3 direction =
          new Triangle(poles[hull[h]], poles[hull[h + 1]], poles[hull[h + 2]]).normal().unit();
      if (hull[h] < star.degree() && hull[h + 1] < star.degree() && hull[h + 2] < star.degree()) {
        Vec3 pit = direction.times(star.surfaceAlong(direction) * SINK);
        boolean roomy = pit.length() > 0;
        for (int i = 0; i < count && roomy; i++) {
          roomy = circles.get(i).axis().dot(direction) < keepOut[i];
        }
        double farthest = 0;
        for (int k = h; k < h + 3; k++) {
          farthest += circles.get(hull[k]).support(direction).minus(pit).length() / 3;
        }
        if (roomy && farthest > FROM_CIRCLE * unit) {
          pits.add(pit);
        }
      }
    }
    pits.sort(Comparator.comparingDouble(Vec3::length));
    for (Vec3 pit : pits) {
      boolean alone = true;
      for (int i = count; i < circles.size() && alone; i++) {
        alone = circles.get(i).centre().minus(pit).length() > FROM_PIT * unit;
      }
      if (alone) {
        circles.add(Circle.of(pit, pit.unit(), 0));
      }
    }
  }

  /** The pole of the circle in which a strut leaves a sphere about the node. */
  private static Vec3 pole(Arm arm, double sphere) {
    return arm.axis().times(sphere / arm.exitFrom(sphere));
  }
}
