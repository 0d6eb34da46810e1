package dev.strutwork.kernels.node;

import static dev.strutwork.kernels.gwo.Lanes.WOLVES;

import dev.strutwork.kernels.gwo.Lanes;
import dev.strutwork.kernels.gwo.Lanes.Vectors;
import dev.strutwork.kernels.gwo.Objective;
import dev.strutwork.kernels.space.Circle;
import dev.strutwork.kernels.space.Tolerances;
import dev.strutwork.kernels.space.Trig;
import dev.strutwork.kernels.space.Vec3;
import java.util.Arrays;

/**
 * The paper's objective for a node's shape, {@code w1' f1' + w2' f2' + wb1 fb1 + wb2 fb2}, with the
 * {@link Certificate} as one more barrier. A variable is the tangent of half the angle by which one
 * corner turns from its seed, and each triangle is a block. Lengths are in the largest radius.
 *
 * <p>There is a row for each corner: all first corners, then all second, then all third, so that
 * stepping round a triangle is a rotation of the array. An instance is scratch space for one
 * thread.
 */
final class ShapeObjective implements Objective {
  private static final float W1 = Knobs.get("s1", 1);
  private static final float W2 = Knobs.get("s2", 0.3);
  private static final float WB1 = Knobs.get("b1", 2);
  private static final float WB2 = Knobs.get("b2", 2);
  private static final float W_CERTIFICATE = Knobs.get("cert", 500);
  private static final float W_VOLUME = Knobs.get("vol", 0);
  private static final float W_TWIST = Knobs.get("twist", 0);

  /** Conditions on cosines set in over this share of their range. */
  private static final float STEEPNESS = 50;

  private static final float MARGIN = (float) (2 * Tolerances.STAR_MARGIN);
  private static final float SHORTEST_ARC = (float) (1.5 * Tolerances.SHORTEST_ARC);

  private final int capacity;
  private int triangles;
  private int rows;
  private int n;

  // Rows of other corners: the next and the previous on the same circle, and the arc's mate.
  private final int[] following;
  private final int[] preceding;
  private final int[] mate;

  // The same for every wolf.
  private final Vectors axis;
  private final Vectors seedRadial;
  private final Vectors seedTangent;
  private final float[] cut;
  private final float[] radius;
  private final float[] sinRho;
  private final float[] cosRho;
  private final float[] seedSweep;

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
  private final float[] leaving;
  private final float[] arriving;
  private final float[] s;
  private final float[] t;
  private final float[] u;
  private final float[] v;

  ShapeObjective(int capacity) {
    this.capacity = capacity;
    int size = capacity * WOLVES;
    following = new int[capacity];
    preceding = new int[capacity];
    mate = new int[capacity];
    axis = new Vectors(size);
    seedRadial = new Vectors(size);
    seedTangent = new Vectors(size);
    cut = new float[size];
    radius = new float[size];
    sinRho = new float[size];
    cosRho = new float[size];
    seedSweep = new float[size];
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
    leaving = new float[size];
    arriving = new float[size];
    s = new float[size];
    t = new float[size];
    u = new float[size];
    v = new float[size];
  }

  /** The most corners that {@link #load} takes. */
  int capacity() {
    return capacity;
  }

  void load(Layout layout, float[] seed) {
    Topology topology = layout.topology();
    triangles = topology.triangles();
    rows = 3 * triangles;
    n = rows * WOLVES;
    double unit = layout.star().largestRadius();
    for (int h = 0; h < rows; h++) {
      int row = row(h);
      following[row] = row(topology.following(h));
      preceding[following[row]] = row;
      mate[row] = row(topology.mate(h));
      Circle circle = layout.circleAt(h);
      // A pit has no direction to turn or to lean in, which makes its own terms constant.
      boolean pit = layout.isPit(h);
      Vec3 outward = pit ? Vec3.ZERO : circle.radial(seed[h]);
      double c = circle.centre().length();
      double slant = Math.sqrt(c * c + circle.radius() * circle.radius());
      setRow(axis, row, circle.axis());
      setRow(seedRadial, row, outward);
      setRow(seedTangent, row, circle.axis().cross(outward));
      Lanes.setRow(cut, row, c / unit);
      Lanes.setRow(radius, row, circle.radius() / unit);
      Lanes.setRow(sinRho, row, circle.radius() / slant);
      Lanes.setRow(cosRho, row, c / slant);
      Lanes.setRow(seedSweep, row, pit ? Trig.TURN : topology.sweep(seed, h));
    }
  }

  private int row(int corner) {
    return corner % 3 * triangles + corner / 3;
  }

  private static void setRow(Vectors out, int row, Vec3 value) {
    Lanes.setRow(out.x(), row, value.x());
    Lanes.setRow(out.y(), row, value.y());
    Lanes.setRow(out.z(), row, value.z());
  }

  /** The corners' angles at a position of the search. */
  float[] angles(float[] seed, float[] position) {
    float[] angles = new float[seed.length];
    for (int h = 0; h < angles.length; h++) {
      angles[h] = (float) (seed[h] + 2 * Trig.atan2(position[row(h)], 1));
    }
    return angles;
  }

  @Override
  public int variables() {
    return rows;
  }

  @Override
  public int blocks() {
    return triangles;
  }

  @Override
  public void evaluate(float[] turns, float[] costs) {
    Arrays.fill(costs, 0, n, 0);
    placeCorners(turns, costs);
    measureTriangles(costs);
    addSmoothness(costs);
    addStrutClearance(costs, edge, edgeSquare);
    addStrutClearance(costs, back, backSquare);
    int third = triangles * WOLVES;
    for (int k = 1; k < 3; k++) {
      System.arraycopy(costs, k * third, s, 0, third);
      Lanes.add(costs, costs, s, third);
    }
  }

  /** Turns each corner on its circle. Certificate: no arc may become short or reversed. */
  private void placeCorners(float[] turns, float[] costs) {
    Lanes.turn(s, t, turns, n);
    Lanes.sumOfProducts(radial.x(), seedRadial.x(), s, seedTangent.x(), t, n);
    Lanes.sumOfProducts(radial.y(), seedRadial.y(), s, seedTangent.y(), t, n);
    Lanes.sumOfProducts(radial.z(), seedRadial.z(), s, seedTangent.z(), t, n);
    Lanes.sumOfProducts(corner.x(), axis.x(), cut, radial.x(), radius, n);
    Lanes.sumOfProducts(corner.y(), axis.y(), cut, radial.y(), radius, n);
    Lanes.sumOfProducts(corner.z(), axis.z(), cut, radial.z(), radius, n);

    // An angle is (4 tan(a/2) + sin a) / 3 to fifth order.
    Lanes.accumulate(t, turns, 4, n);
    Lanes.gather(s, t, following, rows);
    Lanes.subtract(s, s, t, n);
    Lanes.accumulate(s, seedSweep, 3, n);
    Lanes.gather(t, s, preceding, rows);
    Lanes.accumulateShortfall(costs, s, 3 * SHORTEST_ARC, W_CERTIFICATE / 12, n);
    Lanes.accumulateShortfall(costs, t, 3 * SHORTEST_ARC, W_CERTIFICATE / 12, n);
  }

  /** Finds each triangle's edges and unit normal. Certificate: it must turn away from the node. */
  private void measureTriangles(float[] costs) {
    int third = triangles * WOLVES;
    Lanes.rotate(other, corner, third, n);
    Lanes.subtract(edge, other, corner, n);
    Lanes.rotate(other, corner, 2 * third, n);
    Lanes.subtract(back, other, corner, n);
    Lanes.dot(edgeSquare, edge, edge, n);
    Lanes.rotate(backSquare, edgeSquare, 2 * third, n);
    Lanes.cross(normal, edge, back, third);
    Lanes.dot(s, normal, corner, third);
    Lanes.accumulate(costs, s, W_VOLUME, third);
    Lanes.dot(t, corner, corner, third);
    Lanes.add(u, edgeSquare, backSquare, third);
    Lanes.multiply(t, t, u, third);
    Lanes.overRoot(s, s, t, third);
    Lanes.accumulateShortfall(costs, s, MARGIN, W_CERTIFICATE, third);
    Lanes.dot(s, normal, normal, third);
    spreadUnit(normal.x(), third);
    spreadUnit(normal.y(), third);
    spreadUnit(normal.z(), third);
  }

  private void spreadUnit(float[] component, int third) {
    Lanes.overRoot(component, component, s, third);
    System.arraycopy(component, 0, component, third, third);
    System.arraycopy(component, 0, component, 2 * third, third);
  }

  /**
   * f1': at each corner, the chords of its two arcs should carry on in the triangle's plane, at
   * right angles to its edges. fb1: a quad is flipped if two of its four angles exceed 90 degrees.
   */
  private void addSmoothness(float[] costs) {
    Lanes.gather(other, corner, following, rows);
    Lanes.subtract(chord, other, corner, n);
    Lanes.dot(chordSquare, chord, chord, n);
    Lanes.cross(other, normal, back, n);
    Lanes.dot(leaving, other, chord, n);
    Lanes.multiply(s, backSquare, chordSquare, n);
    Lanes.overRoot(leaving, leaving, s, n);
    if (W_TWIST > 0) {
      Lanes.gather(other, chord, mate, rows);
      Vectors w = new Vectors(t, u, v);
      Lanes.cross(w, other, chord, n);
      Lanes.dot(s, w, back, n);
      Lanes.overRoot(s, s, backSquare, n);
      Lanes.accumulateSquare(costs, s, 0, W_TWIST, n);
      Lanes.gather(t, s, following, rows);
    }
    Lanes.gather(other, chord, preceding, rows);
    Lanes.cross(chord, normal, edge, n);
    Lanes.dot(arriving, chord, other, n);
    Lanes.gather(s, chordSquare, preceding, rows);
    Lanes.multiply(s, s, edgeSquare, n);
    Lanes.overRoot(arriving, arriving, s, n);
    Lanes.accumulateSquare(costs, leaving, 1, W1, n);
    Lanes.accumulateSquare(costs, arriving, 1, W1, n);

    Lanes.step(u, leaving, -STEEPNESS, n);
    Lanes.step(v, arriving, -STEEPNESS, n);
    Lanes.gather(s, v, following, rows);
    Lanes.add(s, s, u, n);
    Lanes.gather(t, s, mate, rows);
    Lanes.add(s, s, t, n);
    Lanes.affine(s, s, 1, -1, n);
    Lanes.step(s, s, 1, n);
    Lanes.gather(t, s, preceding, rows);
    addBarrier(costs, leaving, 1, u, s, WB1);
    addBarrier(costs, arriving, 1, v, t, WB1);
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
    addBarrier(costs, minusCos, 1, u, v, WB2);
  }

  /** Adds the barrier of a cosine where both conditions hold. Overwrites all three. */
  private void addBarrier(
      float[] costs, float[] cosine, float sign, float[] first, float[] second, float weight) {
    Lanes.barrier(cosine, cosine, sign, n);
    Lanes.multiply(first, first, second, n);
    Lanes.multiply(first, first, cosine, n);
    Lanes.accumulate(costs, first, weight, n);
  }
}
