package dev.strutwork.kernels.layer;

import dev.strutwork.kernels.mesh.Soup;
import dev.strutwork.kernels.space.Prefetch;
import java.util.List;

/** Some soups that are cut as if they were one, and their heights and memory together. */
record Pile(List<Soup> soups, float low, float high, long bytes) {

  static Pile of(Soup soup) {
    return of(List.of(soup));
  }

  static Pile of(List<Soup> soups) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    long bytes = 0;
    for (Soup soup : soups) {
      low = Math.min(low, soup.low());
      high = Math.max(high, soup.high());
      bytes += soup.bytes();
    }
    return new Pile(soups, low, high, bytes);
  }

  /** The arrays' heads come first, since their lengths are needed for the rest. */
  void prefetch() {
    int lengths = 0;
    for (Soup soup : soups) {
      lengths += soup.corners().length + soup.positions().length;
    }
    Prefetch.use(lengths);
    for (Soup soup : soups) {
      Prefetch.all(soup.corners());
      Prefetch.all(soup.positions());
    }
  }
}
