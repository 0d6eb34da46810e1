package dev.strutwork.kernels.gwo;

import static dev.strutwork.kernels.gwo.Lanes.WOLVES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The paper's post-processing of the cuts, {@code w1 f1 + w2 f2}. An instance is scratch space for
 * one thread.
 */
final class CutObjective implements Objective {
  static final float W1 = 1;
  static final float W2 = 0.1f;

  /** The paper's condition, that the far circle rises above the near one, sets in over 0.5 R. */
  static final float STEEPNESS = 2;

  /**
   * The k-th pair of each of the first {@code struts} struts, in that strut's own row, so that no
   * cost has to be scattered. A strut with fewer pairs has zeros there.
   */
  private static final class Layer {
    final float[][] terms;
    final int[] far;
    int struts;

    Layer(int capacity) {
      terms = new float[PairTable.COLUMNS][capacity * WOLVES];
      far = new int[capacity];
    }

    /** Takes a row of the table, after zeros for any struts that it skips. */
    void put(PairTable table, int row) {
      int strut = table.near()[row];
      for (int column = 0; column < PairTable.COLUMNS; column++) {
        if (struts < strut) {
          Arrays.fill(terms[column], struts * WOLVES, strut * WOLVES, 0);
        }
        Lanes.setRow(terms[column], strut, table.values()[PairTable.COLUMNS * row + column]);
      }
      for (; struts <= strut; struts++) {
        far[struts] = struts;
      }
      far[strut] = table.far()[row];
    }
  }

  private final List<Layer> layers = new ArrayList<>();
  private int depth;
  private int variables;
  private float[][] scratch = new float[3][0];

  void load(PairTable table) {
    variables = table.variables();
    if (scratch[0].length < variables * WOLVES) {
      scratch = new float[3][2 * variables * WOLVES];
      layers.clear();
    }
    depth = 0;
    int[] pairs = new int[variables];
    for (int row = 0; row < table.near().length; row++) {
      int k = pairs[table.near()[row]]++;
      if (k == layers.size()) {
        layers.add(new Layer(scratch[0].length / WOLVES));
      }
      if (k == depth) {
        layers.get(depth++).struts = 0;
      }
      layers.get(k).put(table, row);
    }
  }

  @Override
  public int variables() {
    return variables;
  }

  @Override
  public void evaluate(float[] extra, float[] costs) {
    float[] far = scratch[0];
    float[] rise = scratch[1];
    float[] offset = scratch[2];
    CutLanes.extraCost(costs, extra, variables * WOLVES);
    for (int k = 0; k < depth; k++) {
      Layer layer = layers.get(k);
      float[][] terms = layer.terms;
      int n = layer.struts * WOLVES;
      Lanes.gather(far, extra, layer.far, layer.struts);
      CutLanes.linear(rise, terms[0], terms[1], extra, terms[2], far, n);
      CutLanes.linear(offset, terms[3], terms[4], extra, terms[5], far, n);
      CutLanes.addGapCost(costs, rise, offset, n);
    }
  }
}
