package dev.strutwork.sdk;

import dev.strutwork.kernels.graph.Cap;
import dev.strutwork.v1.ClipMode;

/** Hands a lattice that the SDK has read to the kernels, with no server between them. */
public final class KernelLattices {
  private KernelLattices() {}

  /** The same lattice, sharing its arrays. */
  public static dev.strutwork.kernels.graph.Lattice of(Lattice lattice) {
    byte[] caps = new byte[lattice.strutNodes.length];
    for (int end = 0; end < caps.length; end++) {
      caps[end] = (lattice.caps.length == 0 ? Cap.SPHERE : cap(lattice.caps[end])).code();
    }
    return new dev.strutwork.kernels.graph.Lattice(
        lattice.positions,
        lattice.strutNodes,
        lattice.strutRadii,
        caps,
        lattice.ballNodes,
        lattice.ballRadii,
        lattice.clipTriangles.length == 0
            ? null
            : new dev.strutwork.kernels.graph.Lattice.Clip(
                lattice.clipPositions,
                lattice.clipTriangles,
                lattice.clipMode == ClipMode.CLIP_MODE_INSIDE),
        dev.strutwork.kernels.space.Placement.of(lattice.placement().rows()));
  }

  private static Cap cap(byte number) {
    return switch (number) {
      case dev.strutwork.v1.Cap.CAP_HEMISPHERE_VALUE -> Cap.HEMISPHERE;
      case dev.strutwork.v1.Cap.CAP_BUTT_VALUE -> Cap.BUTT;
      default -> Cap.SPHERE;
    };
  }
}
