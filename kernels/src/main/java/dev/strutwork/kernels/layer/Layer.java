package dev.strutwork.kernels.layer;

import java.util.Arrays;
import java.util.List;

/** Valid polygons at one height, laid out as the protocol's message of the same name. */
public record Layer(
    double z, double[] points, int[] contourSizes, int[] polygonSizes, double area) {

  static Layer of(double z, List<Polygons> groups, Grid grid) {
    int[] polygonSizes = groups.stream().flatMapToInt(g -> Arrays.stream(g.sizes())).toArray();
    int[] contourSizes = new int[Arrays.stream(polygonSizes).sum()];
    int pointCount = 0;
    for (Polygons group : groups) {
      pointCount += group.contours().start(group.contours().count()) - group.contours().count();
    }
    double[] xy = new double[2 * pointCount];
    long twiceArea = 0;
    int written = 0;
    int at = 0;
    for (Polygons group : groups) {
      long[] points = group.contours().points();
      for (int contour : group.order()) {
        int start = group.contours().start(contour);
        int last = group.contours().last(contour);
        contourSizes[written++] = last - start;
        for (int i = start; i < last; i++) {
          xy[at++] = grid.millimetres(Grid.x(points[i]));
          xy[at++] = grid.millimetres(Grid.y(points[i]));
          twiceArea += Grid.turn(points[start], points[i], points[i + 1]);
        }
      }
    }
    return new Layer(
        z, xy, contourSizes, polygonSizes, twiceArea / (2 * grid.scale() * grid.scale()));
  }

  public boolean isEmpty() {
    return points.length == 0;
  }
}
