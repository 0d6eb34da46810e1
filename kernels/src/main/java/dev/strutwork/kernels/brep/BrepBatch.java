package dev.strutwork.kernels.brep;

import java.util.List;

/**
 * Some faces with their edges and vertices, laid out as the protocol's message of the same name.
 */
public record BrepBatch(
    long[] vertexIds,
    double[] vertexPositions,
    long[] edgeIds,
    int[] edgeVertices,
    List<CurveKind> edgeCurves,
    double[] curveValues,
    List<SurfaceKind> faceSurfaces,
    double[] surfaceValues,
    List<PartKind> facePartKinds,
    int[] faceParts,
    int[] faceLoopCounts,
    int[] loopSizes,
    int[] loopEdges) {

  /** The curve under an edge. */
  public enum CurveKind {
    LINE,
    ARC
  }

  /** The surface under a face. */
  public enum SurfaceKind {
    PLANE,
    RULED,
    CYLINDER,
    CONE,
    SPHERE,
    KNOT
  }
}
