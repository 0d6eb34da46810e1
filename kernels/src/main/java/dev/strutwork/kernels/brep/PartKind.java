package dev.strutwork.kernels.brep;

/** The kinds of part that a solid is made of. */
public enum PartKind {
  SPAN,
  NODE_CELL,
  KNOT
}
