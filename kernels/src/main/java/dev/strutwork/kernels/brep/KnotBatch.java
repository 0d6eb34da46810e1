package dev.strutwork.kernels.brep;

/** The members of some knots, laid out as the protocol's message of the same name. */
public record KnotBatch(
    int[] stretchKnots,
    int[] stretchStruts,
    double[] stretchRanges,
    int[] nodeKnots,
    int[] nodes) {}
