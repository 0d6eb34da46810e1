package dev.strutwork.kernels.node;

import dev.strutwork.kernels.cut.Star;
import dev.strutwork.kernels.space.Tolerances;
import dev.strutwork.kernels.space.Triangle;
import dev.strutwork.kernels.space.Vec3;

/** Checks that a cell stays near the true union: it neither bulges from it nor dents it. */
final class Fit {
  /** Radii. A piece of a face this small is judged by its corners. */
  private static final double FINEST = 0.12;

  private final Star star;
  private final double finest;
  private final double dent;

  /** The arms that end on the face at hand, which are usually the nearest. */
  private final int[] owners = new int[3];

  private Fit(Star star) {
    this.star = star;
    this.finest = FINEST * star.smallestRadius();
    this.dent = star.degree() == 2 ? Tolerances.JOINT_DENT : Tolerances.CELL_DENT;
  }

  static boolean holds(Sketch sketch) {
    Fit fit = new Fit(sketch.layout().star());
    Topology topology = sketch.layout().topology();
    for (int t = 0; t < topology.triangles(); t++) {
      fit.own(topology, 3 * t, 3 * t + 1, 3 * t + 2);
      Triangle face = sketch.triangle(t);
      if (fit.dented(face.nearest(Vec3.ZERO))
          || fit.dented(face.centroid())
          || fit.bulges(face.a(), face.b(), face.c())) {
        return false;
      }
    }
    for (int arc = 0; arc < topology.corners(); arc++) {
      if (arc < topology.mate(arc)) {
        fit.own(topology, arc, topology.mate(arc), arc);
        if (!fit.holds(sketch.quad(arc))) {
          return false;
        }
      }
    }
    return true;
  }

  private void own(Topology topology, int a, int b, int c) {
    owners[0] = topology.circleOf(a);
    owners[1] = topology.circleOf(b);
    owners[2] = topology.circleOf(c);
  }

  private boolean holds(Quad quad) {
    Vec3[] near = quad.near();
    Vec3[] far = quad.far();
    for (int k = 0; k < near.length; k++) {
      if (dented(near[k].plus(far[k]).times(0.5))) {
        return false;
      }
      if (k > 0
          && (bulges(near[k - 1], near[k], far[k]) || bulges(near[k - 1], far[k], far[k - 1]))) {
        return false;
      }
    }
    return true;
  }

  private boolean dented(Vec3 point) {
    for (int owner : owners) {
      if (standoff(owner, point) < -dent) {
        return true;
      }
    }
    return standoff(star.degree(), point) < -dent;
  }

  /** The distance from one arm, or from the ball for a virtual strut, in its radii. */
  private double standoff(int circle, Vec3 point) {
    return circle < star.degree()
        ? star.arm(circle).standoff(point)
        : point.length() / star.ball() - 1;
  }

  /**
   * Whether any point of a triangle is too far out. The points near enough to one arm are a convex
   * set, so a triangle with its corners in that set is settled; any other is halved.
   */
  private boolean bulges(Vec3 a, Vec3 b, Vec3 c) {
    for (int owner : owners) {
      if (within(owner, a, b, c)) {
        return false;
      }
    }
    double ab = a.minus(b).length();
    double bc = b.minus(c).length();
    double ca = c.minus(a).length();
    return ab >= bc && ab >= ca
        ? halfBulges(a, b, c, ab)
        : bc >= ca ? halfBulges(b, c, a, bc) : halfBulges(c, a, b, ca);
  }

  private boolean halfBulges(Vec3 a, Vec3 b, Vec3 c, double longest) {
    Vec3 middle = a.plus(b).times(0.5);
    if (!near(owners[0], middle) && !near(owners[1], middle) && !near(owners[2], middle)) {
      if (star.standoff(middle) > Tolerances.CELL_BULGE) {
        return true;
      }
      for (int other = 0; other <= star.degree(); other++) {
        if (within(other, a, b, c)) {
          return false;
        }
      }
    }
    return longest > finest && (bulges(a, middle, c) || bulges(middle, b, c));
  }

  private boolean within(int circle, Vec3 a, Vec3 b, Vec3 c) {
    return near(circle, a) && near(circle, b) && near(circle, c);
  }

  private boolean near(int circle, Vec3 point) {
    return standoff(circle, point) <= Tolerances.CELL_BULGE;
  }
}
