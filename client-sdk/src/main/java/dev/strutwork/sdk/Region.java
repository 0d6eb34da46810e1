package dev.strutwork.sdk;

import dev.strutwork.v1.Box;
import dev.strutwork.v1.Point;
import dev.strutwork.v1.TessellateRequest;
import dev.strutwork.v1.ZRange;

/** A part of the build plate. It selects the triangles whose bounds touch it, uncut. Immutable. */
public final class Region {
  public static final Region ALL = new Region(TessellateRequest.newBuilder());

  private final TessellateRequest request;

  private Region(TessellateRequest.Builder request) {
    this.request = request.build();
  }

  /** Everything between two heights, in millimetres. */
  public static Region zRange(double min, double max) {
    return new Region(
        TessellateRequest.newBuilder().setZRange(ZRange.newBuilder().setMin(min).setMax(max)));
  }

  /** An axis-aligned box, in millimetres. */
  public static Region box(
      double minX, double minY, double minZ, double maxX, double maxY, double maxZ) {
    Box.Builder box =
        Box.newBuilder()
            .setMin(Point.newBuilder().setX(minX).setY(minY).setZ(minZ))
            .setMax(Point.newBuilder().setX(maxX).setY(maxY).setZ(maxZ));
    return new Region(TessellateRequest.newBuilder().setBox(box));
  }

  TessellateRequest.Builder newRequest() {
    return request.toBuilder();
  }
}
