package dev.strutwork.kernels.node;

/** The shape given to nodes. */
public enum NodeStyle {
  /** An optimised cell wherever there is room for one, and knots elsewhere. */
  OPTIMAL,
  /** The true union at every node. */
  EXACT
}
