package dev.strutwork.sdk;

import dev.strutwork.v1.Cap;
import dev.strutwork.v1.ClipMode;

/**
 * The contents of a lattice, for the Spark job, which has no server to send it to. The SDK keeps
 * them out of its API, so this lives in its package. The arrays are shared, and must not change.
 */
public record Unpacked(
    double[] positions,
    int[] strutNodes,
    double[] strutRadii,
    byte[] caps,
    int[] ballNodes,
    double[] ballRadii,
    ClipMode clipMode,
    double[] clipPositions,
    int[] clipTriangles) {

  public static Unpacked of(Lattice lattice) {
    return new Unpacked(
        lattice.positions,
        lattice.strutNodes,
        lattice.strutRadii,
        lattice.caps,
        lattice.ballNodes,
        lattice.ballRadii,
        lattice.clipMode,
        lattice.clipPositions,
        lattice.clipTriangles);
  }

  public static dev.strutwork.v1.ChordError of(ChordError chordError) {
    return chordError.toMessage();
  }

  public Cap cap(int end) {
    return caps.length == 0 ? Cap.CAP_SPHERE : Cap.forNumber(caps[end]);
  }
}
