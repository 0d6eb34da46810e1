package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.brep.PartKind;
import java.util.List;

/** Some placed triangles, laid out as the protocol's message of the same name. */
public record TriangleBatch(
    float[] positions,
    long[] vertexIds,
    int[] triangles,
    List<PartKind> runPartKinds,
    int[] runParts,
    int[] runLengths) {}
