package dev.strutwork.kernels.space;

/**
 * Counter-based random numbers. A key made from an item's own geometry gives that item the same
 * numbers whatever else is built, in whatever order.
 */
public final class Hash {
  private Hash() {}

  /** A new key from a key and a counter, by the SplitMix64 finaliser. */
  public static long mix(long key, long counter) {
    long z = key + 0x9E3779B97F4A7C15L * (counter + 1);
    z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }

  /** Folds a number into a key; the two zeros count as one. */
  public static long with(long key, double value) {
    return mix(key, Double.doubleToLongBits(value + 0.0));
  }

  /** Folds a point into a key. */
  public static long with(long key, Vec3 p) {
    return with(with(with(key, p.x()), p.y()), p.z());
  }

  /** Uniform in [0, 1). */
  public static double unit(long key, long counter) {
    return (mix(key, counter) >>> 11) * 0x1p-53;
  }

  /** Uniform in the cube from -1 to 1. */
  public static Vec3 vector(long key, long counter) {
    long own = mix(key, counter);
    return new Vec3(2 * unit(own, 0) - 1, 2 * unit(own, 1) - 1, 2 * unit(own, 2) - 1);
  }
}
