package dev.strutwork.kernels.gwo;

import static dev.strutwork.kernels.gwo.Lanes.WOLVES;

/**
 * The paper's post-processing of the cuts, {@code w1 f1 + w2 f2}. An instance is scratch space for
 * one thread.
 */
final class CutObjective implements Objective {
  static final float W1 = 1;
  static final float W2 = 0.1f;

  /** The paper's condition, that the far circle rises above the near one, sets in over 0.5 R. */
  static final float STEEPNESS = 2;

  private PairTable table = new PairTable(0, new int[0], new int[0], new float[0]);
  private float[][] terms = new float[PairTable.COLUMNS][0];
  private float[][] scratch = new float[4][0];

  void load(PairTable pairs) {
    table = pairs;
    int rows = table.near().length;
    if (terms[0].length < rows * WOLVES) {
      terms = new float[PairTable.COLUMNS][2 * rows * WOLVES];
      scratch = new float[4][2 * rows * WOLVES];
    }
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < PairTable.COLUMNS; column++) {
        Lanes.setRow(terms[column], row, table.values()[PairTable.COLUMNS * row + column]);
      }
    }
  }

  @Override
  public int variables() {
    return table.variables();
  }

  @Override
  public void evaluate(float[] extra, float[] costs) {
    int[] near = table.near();
    int n = near.length * WOLVES;
    float[] hi = scratch[0];
    float[] hj = scratch[1];
    float[] rise = scratch[2];
    float[] offset = scratch[3];
    Lanes.gather(hi, extra, near, near.length);
    Lanes.gather(hj, extra, table.far(), near.length);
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
    Lanes.clear(costs, variables() * WOLVES);
    Lanes.accumulateSquare(costs, extra, 0, W1, variables() * WOLVES);
    Lanes.scatter(costs, gap, W2, near);
  }
}
