package dev.strutwork.kernels.tile;

import dev.strutwork.kernels.graph.Lattice.Clip;
import dev.strutwork.kernels.space.Placement;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What all the excerpts of one lattice have in common.
 *
 * @param rows the {@linkplain Placement#of placement}
 * @param clipTriangles empty if nothing is clipped; otherwise as in a {@link Clip}
 */
public record Frame(
    Names names, double[] rows, double[] clipPositions, int[] clipTriangles, boolean keepInside)
    implements Serializable {

  /** Neither placed nor clipped. */
  public static Frame plain(Names names) {
    double[] identity = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0};
    return new Frame(names, identity, new double[0], new int[0], true);
  }

  @Nullable Clip clip() {
    return clipTriangles.length == 0 ? null : new Clip(clipPositions, clipTriangles, keepInside);
  }

  /** Keeps what this removes. */
  Frame inverse() {
    return new Frame(names, rows, clipPositions, clipTriangles, !keepInside);
  }
}
