package dev.strutwork.kernels.node;

/**
 * How a node was made. A node that fails its check steps down from {@link #GWO} to {@link #KNOT}.
 */
public enum Rung {
  GWO,
  GWO_MORE_ITERATIONS,
  GWO_DEEPER_CUTS,
  HULL,
  KNOT,
  /** A free end, or a nearly straight joint of two struts: nothing to optimise. */
  DIRECT,
  /** Wholly removed by the clipping mesh. */
  CLIPPED
}
