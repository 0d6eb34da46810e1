package dev.strutwork.kernels.knot;

/**
 * A crowded region, which is meshed as a true union.
 *
 * @param stretches its pieces of struts, as numbered by the {@link Partition}, in the order of the
 *     struts
 * @param nodes the nodes whose balls and caps it holds
 * @param clipped whether it comes near the clipping surface
 */
public record Knot(int[] stretches, int[] nodes, boolean clipped) {}
