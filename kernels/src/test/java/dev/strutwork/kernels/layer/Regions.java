package dev.strutwork.kernels.layer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.locationtech.jts.algorithm.Orientation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.geom.MultiPolygon;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.operation.valid.IsValidOp;

/** Hands layers to JTS. */
final class Regions {
  static final GeometryFactory FACTORY = new GeometryFactory();

  private Regions() {}

  /** Asserts that a layer is valid and rightly oriented. */
  static MultiPolygon valid(Layer layer) {
    List<Polygon> polygons = new ArrayList<>();
    int at = 0;
    int contour = 0;
    for (int size : layer.polygonSizes()) {
      List<LinearRing> rings = new ArrayList<>();
      while (rings.size() < size) {
        Coordinate[] ring = new Coordinate[layer.contourSizes()[contour++] + 1];
        for (int k = 0; k + 1 < ring.length; k++) {
          ring[k] = new Coordinate(layer.points().get(at++), layer.points().get(at++));
        }
        ring[ring.length - 1] = ring[0];
        assertThat(Orientation.isCCW(ring)).as("at z = %s", layer.z()).isEqualTo(rings.isEmpty());
        rings.add(FACTORY.createLinearRing(ring));
      }
      polygons.add(
          FACTORY.createPolygon(rings.get(0), rings.subList(1, size).toArray(LinearRing[]::new)));
    }
    assertThat(at).isEqualTo(2 * layer.pointCount());
    MultiPolygon region = FACTORY.createMultiPolygon(polygons.toArray(Polygon[]::new));
    assertThat(new IsValidOp(region).getValidationError()).as("at z = %s", layer.z()).isNull();
    return region;
  }
}
