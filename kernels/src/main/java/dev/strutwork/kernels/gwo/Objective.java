package dev.strutwork.kernels.gwo;

/**
 * A function to minimise, as a sum of one local cost for each variable. A variable is an offset
 * from a seed, so zero is a good guess.
 */
interface Objective {
  int variables();

  /** Reads a {@link Lanes} row for each variable, and writes a row of costs, none negative. */
  void evaluate(float[] positions, float[] costs);
}
