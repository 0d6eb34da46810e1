package dev.strutwork.sdk.input;

import dev.strutwork.sdk.BadInputException;
import dev.strutwork.sdk.Placement;
import dev.strutwork.v1.TriangleBatch;
import java.nio.file.Path;

/** An ordinary triangle mesh with a place on the build plate. Immutable. */
public final class Body {
  private final String place;
  private final ModelObject.Geometry geometry;
  private final Placement placement;

  Body(String place, ModelObject.Geometry geometry, Placement placement) {
    this.place = place;
    this.geometry = geometry;
    this.placement = placement;
  }

  /** The one body of a file in millimetres with no placement. */
  static Body of(Path file, double[] positions, int[] triangles) {
    ModelObject.Geometry geometry = new ModelObject.Geometry(positions, 1, triangles, null);
    return new Body(file.toString(), geometry, Placement.IDENTITY);
  }

  /**
   * Makes the placed triangles in millimetres, with only the vertices that they use. They face the
   * same side of the surface as in the file, even if the placement mirrors.
   *
   * @throws BadInputException if a placed coordinate is too large for a float
   */
  public TriangleBatch triangles() {
    double[] m = placement.rows();
    double[] p = geometry.positions();
    int[] corners = geometry.triangles();
    boolean mirrors = placement.mirrors();
    int[] numbersPlusOne = new int[p.length / 3];
    TriangleBatch.Builder batch = TriangleBatch.newBuilder();
    for (int i = 0; i < corners.length; i++) {
      int v = corners[mirrors ? i - i % 3 + (3 - i % 3) % 3 : i];
      if (numbersPlusOne[v] == 0) {
        numbersPlusOne[v] = batch.addVertexIds(v).getVertexIdsCount();
        for (int row = 0; row < 12; row += 4) {
          double linear = m[row] * p[3 * v] + m[row + 1] * p[3 * v + 1] + m[row + 2] * p[3 * v + 2];
          float placed = (float) (linear * geometry.unit() + m[row + 3]);
          if (!Float.isFinite(placed)) {
            throw new BadInputException(
                place + ", vertex " + v + ": it lies too far from the origin for a mesh file");
          }
          batch.addPositions(placed);
        }
      }
      batch.addTriangles(numbersPlusOne[v] - 1);
    }
    return batch.build();
  }
}
