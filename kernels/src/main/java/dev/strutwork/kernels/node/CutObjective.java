package dev.strutwork.kernels.node;

import static dev.strutwork.kernels.gwo.Lanes.WOLVES;

import dev.strutwork.kernels.cut.Arm;
import dev.strutwork.kernels.cut.Star;
import dev.strutwork.kernels.gwo.Lanes;
import dev.strutwork.kernels.gwo.Objective;
import java.util.Arrays;

/**
 * The paper's post-processing of the cuts, {@code w1 f1 + w2 f2}. A variable is the extra cut h of
 * one strut, in units of the node's largest radius.
 *
 * <p>There is a row for each ordered pair (i, j) of struts that a quad joins. An instance is
 * scratch space for one thread.
 */
final class CutObjective implements Objective {
  private static final float W1 = 1;
  private static final float W2 = Knobs.get("w2", 0.1);

  /** The paper's condition, that the far circle rises above the near one, sets in over 0.5 R. */
  private static final float STEEPNESS = 2;

  private int struts;
  private int pairs;
  private int[] near = new int[0];
  private int[] far = near;

  /** The rise and the offset of t'_i t'_j are each linear in h_i and h_j: three coefficients. */
  private float[][] terms = new float[6][0];

  private float[][] scratch = new float[4][0];

  void load(Layout layout, double[] cuts) {
    Star star = layout.star();
    Topology topology = layout.topology();
    struts = star.degree();
    reserve(topology.corners());
    double unit = star.largestRadius();
    pairs = 0;
    for (int arc = 0; arc < topology.corners(); arc++) {
      int i = topology.circleOf(arc);
      int j = topology.circleOf(topology.mate(arc));
      if (i < struts && j < struts) {
        Arm a = star.arm(i);
        Arm b = star.arm(j);
        double cos = a.axis().dot(b.axis());
        double sin = a.axis().cross(b.axis()).length();
        double farRadius = b.radiusAt(cuts[j]);
        Lanes.setRow(terms[0], pairs, (cuts[j] * cos + farRadius * sin - cuts[i]) / unit);
        Lanes.setRow(terms[1], pairs, -1);
        Lanes.setRow(terms[2], pairs, cos + b.slope() * sin);
        Lanes.setRow(
            terms[3], pairs, (cuts[j] * sin - farRadius * cos - a.radiusAt(cuts[i])) / unit);
        Lanes.setRow(terms[4], pairs, -a.slope());
        Lanes.setRow(terms[5], pairs, sin - b.slope() * cos);
        near[pairs] = i;
        far[pairs++] = j;
      }
    }
  }

  private void reserve(int rows) {
    if (near.length < rows) {
      near = new int[rows];
      far = new int[rows];
      terms = new float[6][rows * WOLVES];
      scratch = new float[4][rows * WOLVES];
    }
  }

  @Override
  public int variables() {
    return struts;
  }

  

  @Override
  public void evaluate(float[] extra, float[] costs) {
    int n = pairs * WOLVES;
    float[] hi = scratch[0];
    float[] hj = scratch[1];
    float[] rise = scratch[2];
    float[] offset = scratch[3];
    Lanes.gather(hi, extra, near, pairs);
    Lanes.gather(hj, extra, far, pairs);
    Lanes.sumOfProducts(rise, terms[1], hi, terms[2], hj, n);
    Lanes.add(rise, rise, terms[0], n);
    Lanes.sumOfProducts(offset, terms[4], hi, terms[5], hj, n);
    Lanes.add(offset, offset, terms[3], n);

    // f2: the squared gap between two circles, where one rises above the other's plane.
    float[] gap = offset;
    Lanes.sumOfProducts(gap, rise, rise, offset, offset, n);
    Lanes.step(rise, rise, STEEPNESS, n);
    Lanes.multiply(gap, gap, rise, n);

    // f1: the squared extra cut.
    Arrays.fill(costs, 0, struts * WOLVES, 0);
    Lanes.accumulateSquare(costs, extra, 0, W1, struts * WOLVES);
    for (int pair = 0; pair < pairs; pair++) {
      for (int wolf = 0; wolf < WOLVES; wolf++) {
        costs[near[pair] * WOLVES + wolf] += W2 * gap[pair * WOLVES + wolf];
      }
    }
  }
}
