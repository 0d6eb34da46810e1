package dev.strutwork.kernels.gwo;

/**
 * A function to minimise, as a sum of blocks. Variable {@code d} belongs to block {@code d %
 * blocks()}, and is an offset from a seed, so that zero is a good guess.
 */
public interface Objective {
  int variables();

  int blocks();

  /**
   * Reads a {@link Lanes} row for each variable, and writes a row of costs, none negative, for each
   * block. {@code costs} is as long as {@code positions}, and the rest of it may be overwritten.
   */
  void evaluate(float[] positions, float[] costs);
}
