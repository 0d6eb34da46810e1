package dev.strutwork.kernels.node;

import dev.strutwork.kernels.cut.Arm;
import dev.strutwork.kernels.cut.OptimalCutting;
import dev.strutwork.kernels.cut.Star;

/** The shallowest cuts at which every end circle lies on the convex hull of them all. */
final class HullCuts {
  private HullCuts() {}

  /**
   * Raises each cut until the node's ball and all other circles lie behind its plane.
   *
   * @param clearance how far behind, in the strut's radii
   */
  static double[] of(Star star, double clearance) {
    int n = star.degree();
    double[] cuts = new double[n];
    boolean raised = true;
    for (int round = 0; raised && round < 400; round++) {
      raised = false;
      for (int i = 0; i < n; i++) {
        Arm arm = star.arm(i);
        double furthest = Math.max(star.ball(), OptimalCutting.shallowest(star, i));
        for (int j = 0; j < n; j++) {
          double cos = arm.axis().dot(star.arm(j).axis());
          double sin = Math.sqrt(Math.abs(1 - cos * cos));
          furthest =
              j == i
                  ? furthest
                  : Math.max(furthest, cuts[j] * cos + star.arm(j).radiusAt(cuts[j]) * sin);
        }
        double cut = Math.min(furthest + clearance * arm.radius(), arm.length());
        raised |= cut > cuts[i] + 1e-4 * arm.radius();
        cuts[i] = Math.max(cuts[i], cut);
      }
    }
    return cuts;
  }
}
