package dev.strutwork.kernels.union;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.locationtech.jts.algorithm.PointLocation;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.LinearRing;
import org.locationtech.jts.triangulate.polygon.PolygonHoleJoiner;

/** Turns the loops of a face into outlines without holes, by bridging each hole to its outline. */
final class Holes {
  private Holes() {}

  /**
   * The outlines, or none if the loops bound no region.
   *
   * @param loops anticlockwise outlines and clockwise holes
   * @param plane two coordinates a vertex
   */
  static List<int[]> joined(List<int[]> loops, double[] plane) {
    List<int[]> outlines = new ArrayList<>();
    List<int[]> holes = new ArrayList<>();
    for (int[] loop : loops) {
      (area(loop, plane) > 0 ? outlines : holes).add(loop);
    }
    if (holes.isEmpty()) {
      return outlines;
    }
    // Smallest first, so that a hole goes to the innermost outline around it.
    outlines.sort((a, b) -> Double.compare(area(a, plane), area(b, plane)));
    for (int i = 0; i < outlines.size(); i++) {
      Coordinate[] ring = ring(outlines.get(i), plane);
      List<int[]> own = new ArrayList<>();
      List<int[]> others = new ArrayList<>();
      for (int[] hole : holes) {
        (PointLocation.isInRing(point(hole[0], plane), ring) ? own : others).add(hole);
      }
      holes = others;
      int[] joined = own.isEmpty() ? outlines.get(i) : join(outlines.get(i), own, plane);
      if (joined.length == 0) {
        return List.of();
      }
      outlines.set(i, joined);
    }
    return holes.isEmpty() ? outlines : List.of();
  }

  private static int[] join(int[] outline, List<int[]> holes, double[] plane) {
    GeometryFactory factory = new GeometryFactory();
    Map<Coordinate, Integer> vertices = new HashMap<>();
    LinearRing[] rings = new LinearRing[holes.size() + 1];
    int expected = 2 * holes.size();
    for (int i = 0; i < rings.length; i++) {
      int[] loop = i == 0 ? outline : holes.get(i - 1);
      rings[i] = factory.createLinearRing(ring(loop, plane));
      Arrays.stream(loop).forEach(vertex -> vertices.put(point(vertex, plane), vertex));
      expected += loop.length;
    }
    Coordinate[] joined;
    try {
      joined =
          PolygonHoleJoiner.join(
              factory.createPolygon(rings[0], Arrays.copyOfRange(rings, 1, rings.length)));
    } catch (IllegalStateException crossingLoops) {
      return new int[0];
    }
    return joined.length == expected + 1
        ? Arrays.stream(joined, 0, expected).mapToInt(p -> vertices.getOrDefault(p, -1)).toArray()
        : new int[0];
  }

  private static Coordinate[] ring(int[] loop, double[] plane) {
    Coordinate[] ring = new Coordinate[loop.length + 1];
    Arrays.setAll(ring, i -> point(loop[i % loop.length], plane));
    return ring;
  }

  /** Mirrored, since JTS gives outlines clockwise. */
  private static Coordinate point(int vertex, double[] plane) {
    return new Coordinate(plane[2 * vertex] + 0.0, 0.0 - plane[2 * vertex + 1]);
  }

  private static double area(int[] loop, double[] plane) {
    double sum = 0;
    for (int i = 1; i + 1 < loop.length; i++) {
      sum += EarClipping.area(plane, loop[0], loop[i], loop[i + 1]);
    }
    return sum;
  }
}
