package dev.strutwork.kernels.inspect;

import dev.strutwork.kernels.space.Vec3;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/**
 * How some values are distributed.
 *
 * @param percentiles 101 values from the least to the greatest, interpolated between ranks
 * @param least the first site with the least value
 * @param greatest the first site with the greatest value
 */
public record Spread(long count, double mean, double[] percentiles, Site least, Site greatest) {

  /** A node or strut, by its number in the input, and a point of it on the build plate. */
  public record Site(int number, Vec3 position) {}

  /** Over the items below {@code items} whose value is not NaN; empty if there are none. */
  static Optional<Spread> of(int items, IntToDoubleFunction valueOf, IntFunction<Site> siteOf) {
    double[] values = new double[items];
    int count = 0;
    int least = 0;
    int greatest = 0;
    double min = Double.POSITIVE_INFINITY;
    double max = Double.NEGATIVE_INFINITY;
    for (int item = 0; item < items; item++) {
      double value = valueOf.applyAsDouble(item);
      if (!Double.isNaN(value)) {
        values[count++] = value;
        least = value < min ? item : least;
        greatest = value > max ? item : greatest;
        min = Math.min(min, value);
        max = Math.max(max, value);
      }
    }
    if (count == 0) {
      return Optional.empty();
    }
    Arrays.sort(values, 0, count);
    double[] percentiles = new double[101];
    for (int percent = 0; percent <= 100; percent++) {
      double rank = (count - 1.0) * percent / 100;
      double below = values[(int) rank];
      percentiles[percent] = below + (rank % 1) * (values[(int) Math.ceil(rank)] - below);
    }
    double mean = Arrays.stream(values, 0, count).sum() / count;
    return Optional.of(
        new Spread(count, mean, percentiles, siteOf.apply(least), siteOf.apply(greatest)));
  }

  public double min() {
    return percentiles[0];
  }

  public double median() {
    return percentiles[50];
  }

  public double max() {
    return percentiles[100];
  }
}
