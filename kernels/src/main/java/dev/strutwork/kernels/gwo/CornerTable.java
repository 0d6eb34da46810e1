package dev.strutwork.kernels.gwo;

/**
 * All that the search for a node's shape reads. There is a row for each corner that can turn, and
 * after those a row for each pit. Lengths are in the node's largest radius.
 *
 * @param values {@link #COLUMNS} a corner: its circle's axis, its seed's radial and tangent
 *     directions, the cut, the radius, the sine and cosine of rho, its arc's sweep, and 1 if that
 *     has a mate that is not a pit
 * @param pits three values a pit
 * @param next the row of the next corner of the same triangle, which may be a pit
 * @param previous the same for the previous corner
 * @param following the row of the next corner on the same circle
 * @param preceding the inverse of {@code following}
 * @param mate the row of the arc across the quad; the arc's own, if that is a pit
 */
public record CornerTable(
    float[] values,
    float[] pits,
    int[] next,
    int[] previous,
    int[] following,
    int[] preceding,
    int[] mate)
    implements Problem {
  public static final int COLUMNS = 15;

  /** A table of zeros, to be filled. */
  public static CornerTable sized(int corners, int pits) {
    return new CornerTable(
        new float[COLUMNS * corners],
        new float[3 * pits],
        new int[corners],
        new int[corners],
        new int[corners],
        new int[corners],
        new int[corners]);
  }

  /** The number of corners; a variable is the tangent of half the angle by which one turns. */
  @Override
  public int variables() {
    return next.length;
  }

  /** Corners and pits together. */
  public int rows() {
    return next.length + pits.length / 3;
  }
}
