package dev.strutwork.kernels.brep;

import dev.strutwork.kernels.node.Rung;
import java.util.List;

/** Some node cells, laid out as the protocol's message of the same name. */
public record NodeCellBatch(
    int[] nodes, List<Rung> rungs, int[] degrees, int[] struts, double[] cuts) {}
