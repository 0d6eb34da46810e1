package dev.strutwork.sdk;

/** An affine map onto the build plate. It may mirror, scale and shear. Immutable. */
public final class Placement {
  public static final Placement IDENTITY = of(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0);

  private final double[] m;

  private Placement(double[] rows) {
    m = rows;
  }

  /**
   * Takes three rows of four: x' = m[0] x + m[1] y + m[2] z + m[3], and so on, in millimetres.
   *
   * @throws BadInputException unless they are twelve finite values of an invertible map
   */
  public static Placement of(double... rows) {
    if (rows.length != 12) {
      throw new BadInputException("the placement has " + rows.length + " values; it must have 12");
    }
    for (double value : rows) {
      if (!Double.isFinite(value)) {
        throw new BadInputException("the placement holds " + value + "; it must be finite");
      }
    }
    Placement placement = new Placement(rows.clone());
    if (!(Math.abs(placement.determinant()) > 0)) {
      throw new BadInputException("the placement flattens the object; it must be invertible");
    }
    return placement;
  }

  /** The map that applies this one and then {@code outer}. */
  public Placement then(Placement outer) {
    double[] o = outer.m;
    double[] rows = new double[12];
    for (int row = 0; row < 12; row += 4) {
      for (int c = 0; c < 4; c++) {
        rows[row + c] = o[row] * m[c] + o[row + 1] * m[4 + c] + o[row + 2] * m[8 + c];
      }
      rows[row + 3] += o[row + 3];
    }
    return of(rows);
  }

  /** Whether the map turns anticlockwise triangles clockwise. */
  public boolean mirrors() {
    return determinant() < 0;
  }

  /** A copy of the three rows of four. */
  public double[] rows() {
    return m.clone();
  }

  private double determinant() {
    return m[0] * (m[5] * m[10] - m[6] * m[9])
        - m[1] * (m[4] * m[10] - m[6] * m[8])
        + m[2] * (m[4] * m[9] - m[5] * m[8]);
  }
}
