package dev.strutwork.kernels.space;

/**
 * Draws small arrays into the processor's cache, by reading one value of each line. These reads
 * depend on nothing, so they overlap, where work that hops about would wait for each in turn.
 */
public final class Prefetch {
  private static final int LINE_BYTES = 64;

  /** Any value that a sum seldom has. */
  private static final long RARE = 0x9e3779b9;

  @SuppressWarnings("UnusedVariable") // Since it may be written, the compiler keeps the reads.
  private static int sink;

  private Prefetch() {}

  public static void all(short[] values) {
    int sum = 0;
    for (int i = 0; i < values.length; i += LINE_BYTES / Short.BYTES) {
      sum += values[i];
    }
    use(sum);
  }

  public static void all(int[] values) {
    int sum = 0;
    for (int i = 0; i < values.length; i += LINE_BYTES / Integer.BYTES) {
      sum += values[i];
    }
    use(sum);
  }

  public static void all(float[] values) {
    int sum = 0;
    for (int i = 0; i < values.length; i += LINE_BYTES / Float.BYTES) {
      sum += Float.floatToRawIntBits(values[i]);
    }
    use(sum);
  }

  public static void all(double[] values) {
    long sum = 0;
    for (int i = 0; i < values.length; i += LINE_BYTES / Double.BYTES) {
      sum += Double.doubleToRawLongBits(values[i]);
    }
    use(sum);
  }

  /** Makes sure of the reads that went into a sum. */
  public static void use(long sum) {
    if (sum == RARE) {
      sink++;
    }
  }
}
