package dev.strutwork.kernels.cut;

/**
 * The paper's pairwise cut length d_ij: how far along one strut another reaches into it.
 *
 * <p>Two struts that share a node are symmetric about the plane of their axes, so the deepest
 * common point lies in that plane, where each is a trapezium. Clipping one trapezium by the other
 * gives the paper's {@code (r_j + r_i cos a) / sin a} where that holds, and also covers cones,
 * short struts, and nearly opposite struts of unequal radii.
 */
public final class PairCut {
  private PairCut() {}

  /** The greatest distance along {@code arm} of a point shared with {@code other}, or more. */
  public static double depth(Arm arm, Arm other) {
    double cos = arm.axis().dot(other.axis());
    double sin = arm.axis().cross(other.axis()).length();
    double near = other.radius();
    double far = other.radiusAt(other.length());
    double along = arm.length() * cos;
    if (along > 0 && along < other.length() && arm.length() * sin < other.radiusAt(along)) {
      // A narrowing arm may end inside the other, and then no edge of the other comes within it.
      return arm.length();
    }
    double tipX = other.length() * cos;
    double tipY = other.length() * sin;
    return max(
        max(
            edge(arm, near * sin, -near * cos, tipX + far * sin, tipY - far * cos),
            edge(arm, -near * sin, near * cos, tipX - far * sin, tipY + far * cos)),
        max(
            edge(arm, near * sin, -near * cos, -near * sin, near * cos),
            edge(arm, tipX + far * sin, tipY - far * cos, tipX - far * sin, tipY + far * cos)));
  }

  /** The greatest x of the part of a segment between the arm's two sides, or zero. */
  private static double edge(Arm arm, double x0, double y0, double x1, double y1) {
    double from = 0;
    double to = 1;
    for (int side = -1; side <= 1; side += 2) {
      double before = side * y0 - arm.radiusAt(x0);
      double after = side * y1 - arm.radiusAt(x1);
      if (before > 0 && after > 0) {
        return 0;
      } else if (before > 0) {
        from = max(from, before / (before - after));
      } else if (after > 0) {
        to = -max(-to, before / (after - before));
      }
    }
    return from > to ? 0 : max(0, x0 + (x1 - x0) * (x1 > x0 ? to : from));
  }

  /** The paper's D_i for each arm, with every radius multiplied by {@code thickening}. */
  public static double[] deepest(Star star, double thickening) {
    Arm[] arms = new Arm[star.degree()];
    for (int i = 0; i < arms.length; i++) {
      arms[i] = star.arm(i).thickened(thickening);
    }
    double[] deepest = new double[arms.length];
    for (int i = 0; i < arms.length; i++) {
      for (int j = 0; j < arms.length && deepest[i] < arms[i].length(); j++) {
        if (i != j) {
          deepest[i] = max(deepest[i], depth(arms[i], arms[j]));
        }
      }
    }
    return deepest;
  }

  /** The simple alternative to optimal cutting: each strut cut a little beyond its D_i. */
  public static double[] symmetric(Star star) {
    double[] cuts = deepest(star, 1);
    for (int i = 0; i < cuts.length; i++) {
      cuts[i] = max(1.05 * cuts[i], OptimalCutting.shallowest(star, i));
    }
    return cuts;
  }

  /** Without the care for NaN and signed zero that makes {@code Math.max} slow. */
  private static double max(double a, double b) {
    return a > b ? a : b;
  }
}
