package dev.strutwork.kernels.gwo;

import static dev.strutwork.kernels.gwo.Lanes.WOLVES;

import dev.strutwork.kernels.gwo.Lanes.Vectors;
import dev.strutwork.kernels.space.Tolerances;

/**
 * The paper's objective for a node's shape, {@code w1' f1' + w2' f2' + wb1 fb1 + wb2 fb2}, with the
 * certificate of star shape as one more barrier, and a price on quads that would need more
 * triangles. A variable is the tangent of half the angle by which one corner turns from its seed.
 *
 * <p>An instance is scratch space for one thread.
 */
final class ShapeObjective implements Objective {
  static final float W1 = 1;
  static final float W2 = 0.3f;
  static final float WB1 = 2;
  static final float WB2 = 2;
  static final float W_CERTIFICATE = 500;
  static final float W_MISMATCH = 0.5f;

  /** Conditions on cosines set in over this share of their range. */
  static final float STEEPNESS = 50;

  static final float MARGIN = (float) (2 * Tolerances.STAR_MARGIN);
  static final float SHORTEST_ARC = (float) (1.5 * Tolerances.SHORTEST_ARC);

  // Sweeps are computed at three times their size.
  static final float SHORTEST_SWEEP = 3 * SHORTEST_ARC;
  static final float W_SHORT_SWEEP = W_CERTIFICATE / 12;
  static final float W_SWEEP_MISMATCH = W_MISMATCH / 9;

  private final int capacity;
  private CornerTable table = CornerTable.sized(0, 0);
  private int rows;
  private int n;

  // The same for every wolf.
  private final Vectors axis;
  private final Vectors seedRadial;
  private final Vectors seedTangent;
  private final float[] cut;
  private final float[] radius;
  private final float[] sinRho;
  private final float[] cosRho;
  private final float[] seedSweep;
  private final float[] hasMate;

  private final Vectors radial;
  private final Vectors corner;
  private final Vectors edge;
  private final Vectors back;
  private final Vectors normal;
  private final Vectors chord;
  private final Vectors other;
  private final float[] edgeSquare;
  private final float[] backSquare;
  private final float[] chordSquare;
  private final float[] arcCost;
  private final float[] leaving;
  private final float[] arriving;
  private final float[] s;
  private final float[] t;
  private final float[] u;
  private final float[] v;

  ShapeObjective(int capacity) {
    this.capacity = capacity;
    int size = capacity * WOLVES;
    axis = new Vectors(size);
    seedRadial = new Vectors(size);
    seedTangent = new Vectors(size);
    cut = new float[size];
    radius = new float[size];
    sinRho = new float[size];
    cosRho = new float[size];
    seedSweep = new float[size];
    hasMate = new float[size];
    radial = new Vectors(size);
    corner = new Vectors(size);
    edge = new Vectors(size);
    back = new Vectors(size);
    normal = new Vectors(size);
    chord = new Vectors(size);
    other = new Vectors(size);
    edgeSquare = new float[size];
    backSquare = new float[size];
    chordSquare = new float[size];
    arcCost = new float[size];
    leaving = new float[size];
    arriving = new float[size];
    s = new float[size];
    t = new float[size];
    u = new float[size];
    v = new float[size];
  }

  /** The most rows, of corners and pits together, that {@link #load} takes. */
  int capacity() {
    return capacity;
  }

  void load(CornerTable corners) {
    table = corners;
    rows = table.variables();
    n = rows * WOLVES;
    float[][] columns = {
      axis.x(),
      axis.y(),
      axis.z(),
      seedRadial.x(),
      seedRadial.y(),
      seedRadial.z(),
      seedTangent.x(),
      seedTangent.y(),
      seedTangent.z(),
      cut,
      radius,
      sinRho,
      cosRho,
      seedSweep,
      hasMate
    };
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < CornerTable.COLUMNS; column++) {
        Lanes.setRow(columns[column], row, table.values()[CornerTable.COLUMNS * row + column]);
      }
    }
    for (int pit = 0; pit < table.pits().length / 3; pit++) {
      Lanes.setRow(corner.x(), rows + pit, table.pits()[3 * pit]);
      Lanes.setRow(corner.y(), rows + pit, table.pits()[3 * pit + 1]);
      Lanes.setRow(corner.z(), rows + pit, table.pits()[3 * pit + 2]);
    }
  }

  @Override
  public int variables() {
    return rows;
  }

  @Override
  public void evaluate(float[] turns, float[] costs) {
    Lanes.clear(costs, n);
    Lanes.clear(arcCost, n);
    placeCorners(turns);
    measureTriangles(costs);
    addStrutClearance(costs, edge, edgeSquare);
    addStrutClearance(costs, back, backSquare);
    addSmoothness(costs);
    // Both ends of an arc answer for it.
    Lanes.add(costs, costs, arcCost, n);
    Lanes.gather(s, arcCost, table.preceding(), rows);
    Lanes.add(costs, costs, s, n);
  }

  /**
   * Turns each corner on its circle. Certificate: no arc may become short or reversed. The arcs of
   * a quad are divided alike, so any difference between their sweeps costs triangles.
   */
  private void placeCorners(float[] turns) {
    Lanes.turn(s, t, turns, n);
    Lanes.sumOfProducts(radial.x(), seedRadial.x(), s, seedTangent.x(), t, n);
    Lanes.sumOfProducts(corner.x(), axis.x(), cut, radial.x(), radius, n);
    Lanes.sumOfProducts(radial.y(), seedRadial.y(), s, seedTangent.y(), t, n);
    Lanes.sumOfProducts(corner.y(), axis.y(), cut, radial.y(), radius, n);
    Lanes.sumOfProducts(radial.z(), seedRadial.z(), s, seedTangent.z(), t, n);
    Lanes.sumOfProducts(corner.z(), axis.z(), cut, radial.z(), radius, n);

    // An angle a is (4 tan(a/2) + sin a) / 3 to fifth order, so s becomes three times the sweep.
    Lanes.accumulate(t, turns, 4, n);
    Lanes.gather(s, t, table.following(), rows);
    Lanes.subtract(s, s, t, n);
    Lanes.accumulate(s, seedSweep, 3, n);
    Lanes.accumulateShortfall(arcCost, s, SHORTEST_SWEEP, W_SHORT_SWEEP, n);
    Lanes.gather(t, s, table.mate(), rows);
    Lanes.subtract(t, t, s, n);
    Lanes.accumulateSquare(arcCost, t, 0, W_SWEEP_MISMATCH, n);
  }

  /** Finds each corner's two edges and its triangle's unit normal, which must leave the node. */
  private void measureTriangles(float[] costs) {
    Lanes.gather(edge, corner, table.next(), rows);
    Lanes.subtract(edge, edge, corner, n);
    Lanes.dot(edgeSquare, edge, edge, n);
    Lanes.gather(back, corner, table.previous(), rows);
    Lanes.subtract(back, back, corner, n);
    Lanes.dot(backSquare, back, back, n);
    Lanes.cross(normal, edge, back, n);
    Lanes.dot(s, normal, corner, n);
    Lanes.sumOfProducts(t, cut, cut, radius, radius, n);
    Lanes.sumOfProducts(t, t, edgeSquare, t, backSquare, n);
    Lanes.overRoot(s, s, t, n);
    Lanes.accumulateShortfall(costs, s, MARGIN, W_CERTIFICATE, n);
  }

  /**
   * f2': seen along a strut, a triangle's edge should leave the circle outward. fb2: an edge that
   * rises along the strut must. Certificate: it must leave outward as seen from the node.
   */
  private void addStrutClearance(float[] costs, Vectors side, float[] square) {
    float[] rise = s;
    float[] outward = t;
    Lanes.dot(rise, axis, side, n);
    Lanes.dot(outward, radial, side, n);
    Lanes.determinant(u, cosRho, outward, sinRho, rise, n);
    Lanes.accumulateShortfall(costs, u, MARGIN, W_CERTIFICATE, n);

    Lanes.multiply(u, rise, rise, n);
    Lanes.subtract(u, square, u, n);
    float[] minusCos = outward;
    Lanes.overRoot(minusCos, outward, u, n);
    Lanes.accumulateShortfall(costs, minusCos, 1, W2, n);
    Lanes.step(u, minusCos, -STEEPNESS, n);
    Lanes.step(v, rise, STEEPNESS, n);
    addBarrier(costs, minusCos, u, v, WB2);
  }

  /**
   * f1': at each corner, the chords of its two arcs should carry on in the triangle's plane, at
   * right angles to its edges. fb1: a quad is flipped if two of its four angles exceed 90 degrees.
   */
  private void addSmoothness(float[] costs) {
    Lanes.gather(chord, corner, table.following(), rows);
    Lanes.subtract(chord, chord, corner, n);
    Lanes.dot(chordSquare, chord, chord, n);
    Lanes.dot(u, normal, normal, n);

    Lanes.cross(other, chord, back, n);
    Lanes.dot(leaving, other, normal, n);
    Lanes.multiply(s, backSquare, chordSquare, n);
    Lanes.multiply(s, s, u, n);
    Lanes.overRoot(leaving, leaving, s, n);
    Lanes.affine(leaving, leaving, -1, 0, n);

    Lanes.gather(radial, chord, table.preceding(), rows);
    Lanes.cross(other, edge, radial, n);
    Lanes.dot(arriving, other, normal, n);
    Lanes.gather(s, chordSquare, table.preceding(), rows);
    Lanes.multiply(s, s, edgeSquare, n);
    Lanes.multiply(s, s, u, n);
    Lanes.overRoot(arriving, arriving, s, n);
    Lanes.accumulateSquare(costs, leaving, 1, W1, n);
    Lanes.accumulateSquare(costs, arriving, 1, W1, n);

    Lanes.step(u, leaving, -STEEPNESS, n);
    Lanes.step(v, arriving, -STEEPNESS, n);
    Lanes.gather(s, v, table.following(), rows);
    Lanes.add(s, s, u, n);
    Lanes.gather(t, s, table.mate(), rows);
    Lanes.multiplyAdd(s, t, hasMate, s, n);
    Lanes.affine(s, s, 1, -1, n);
    Lanes.step(s, s, 1, n);
    Lanes.gather(t, s, table.preceding(), rows);
    addBarrier(costs, leaving, u, s, WB1);
    addBarrier(costs, arriving, v, t, WB1);
  }

  /** Adds the barrier of a cosine where both conditions hold. Overwrites the first two. */
  private void addBarrier(
      float[] costs, float[] cosine, float[] first, float[] second, float weight) {
    Lanes.barrier(cosine, cosine, n);
    Lanes.multiply(first, first, second, n);
    Lanes.multiply(first, first, cosine, n);
    Lanes.accumulate(costs, first, weight, n);
  }
}
