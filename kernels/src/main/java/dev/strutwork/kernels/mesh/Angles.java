package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.space.Trig;
import dev.strutwork.kernels.space.Vec3;
import java.util.Arrays;

/**
 * The shape of some triangles. Angles are in degrees.
 *
 * @param sumOfSmallest over the triangles, of each one's smallest angle
 * @param histogram the number of triangles whose smallest angle is in each 10 degrees up to 60
 */
public record Angles(
    double smallest, double largest, double sumOfSmallest, double longestEdge, long[] histogram) {
  private static final int BINS = 6;
  static final Angles NONE = new Angles(60, 60, 0, 0, new long[BINS]);

  static Angles of(LentBatch batch) {
    float[] xyz = batch.positions();
    int[] corners = batch.triangles();
    long[] histogram = new long[BINS];
    double smallest = 60;
    double largestCosine = 0.5;
    double sum = 0;
    double longest = 0;
    double[] squares = new double[3];
    for (int c = 0; c < batch.corners(); c += 3) {
      for (int k = 0; k < 3; k++) {
        Vec3 edge = Vec3.at(xyz, corners[c + k]).minus(Vec3.at(xyz, corners[c + (k + 1) % 3]));
        squares[k] = edge.dot(edge);
      }
      Arrays.sort(squares);
      double least = Math.toDegrees(Trig.acos(cosine(squares[0], squares[1], squares[2])));
      smallest = Math.min(smallest, least);
      sum += least;
      histogram[Math.min(BINS - 1, (int) (least / 10))]++;
      largestCosine = Math.min(largestCosine, cosine(squares[2], squares[0], squares[1]));
      longest = Math.max(longest, squares[2]);
    }
    return new Angles(
        smallest, Math.toDegrees(Trig.acos(largestCosine)), sum, Math.sqrt(longest), histogram);
  }

  /** By the law of cosines, from the squared sides. */
  private static double cosine(double opposite, double b, double c) {
    return (b + c - opposite) / (2 * Math.sqrt(b * c));
  }

  Angles plus(Angles other) {
    long[] both = new long[BINS];
    Arrays.setAll(both, bin -> histogram[bin] + other.histogram[bin]);
    return new Angles(
        Math.min(smallest, other.smallest),
        Math.max(largest, other.largest),
        sumOfSmallest + other.sumOfSmallest,
        Math.max(longestEdge, other.longestEdge),
        both);
  }

  /** The mean of the triangles' smallest angles. */
  public double meanSmallest() {
    return sumOfSmallest / Math.max(1, Arrays.stream(histogram).sum());
  }
}
