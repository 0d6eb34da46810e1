package dev.strutwork.kernels.node;

/** The shape given to nodes. */
public enum NodeStyle {
  /** An optimised cell wherever there is room for one, and knots elsewhere. */
  OPTIMAL,
  /** The Combinatorial method: a convex hull, with each strut cut just enough for one. */
  HULL,
  /** The convex hull of co-spherical circles, however far that stands from the true solid. */
  CHOCC,
  /** The true union at every node. */
  EXACT
}
