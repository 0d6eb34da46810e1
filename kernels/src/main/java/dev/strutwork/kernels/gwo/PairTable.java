package dev.strutwork.kernels.gwo;

/**
 * All that the search for a node's cuts reads. There is a row for each ordered pair (i, j) of
 * struts that a quad joins. Lengths are in the node's largest radius.
 *
 * @param variables the number of struts; a variable is the extra cut h of one
 * @param near strut i of each row
 * @param far strut j of each row
 * @param values {@link #COLUMNS} a row. The paper's segment t'_i t'_j has a rise along strut i and
 *     an offset across it; each is linear in the cuts, and given as its value at zero and its rates
 *     by h_i and by h_j.
 */
public record PairTable(int variables, int[] near, int[] far, float[] values) implements Problem {
  public static final int COLUMNS = 6;
}
