package dev.strutwork.kernels.space;

/**
 * Trigonometry from IEEE arithmetic alone, good to 1e-14 for angles of a few turns. {@code Math}
 * may differ between processors, and {@code StrictMath} is a native call.
 */
public final class Trig {
  public static final double TURN = 2 * Math.PI;

  /** Doubles of this size are whole numbers, so adding it rounds, and with no call. */
  private static final double ROUNDER = 0x1.8p52;

  private static final int KNOWN_SLOPES = 32;

  /** The angles of so many equal steps in slope, from 0 to 1. */
  private static final double[] KNOWN_ANGLES = new double[KNOWN_SLOPES + 1];

  static {
    for (int step = 0; step <= KNOWN_SLOPES; step++) {
      KNOWN_ANGLES[step] = StrictMath.atan((double) step / KNOWN_SLOPES);
    }
  }

  private Trig() {}

  public static double sin(double angle) {
    double halfTurns = (angle * (1 / Math.PI) + ROUNDER) - ROUNDER;
    return (1 - 2 * ((int) halfTurns & 1)) * acuteSin(angle - halfTurns * Math.PI);
  }

  /** The sine of an angle within a quarter turn of zero. */
  public static double acuteSin(double x) {
    double q = x * x;
    double q2 = q * q;
    double q4 = q2 * q2;
    // Taylor's series to x^19, in pairs of terms that the processor can work on at once.
    double low = (1 - q * (1.0 / 6)) + q2 * (1.0 / 120 - q * (1.0 / 5040));
    double middle =
        (1.0 / 362_880 - q * (1.0 / 39_916_800))
            + q2 * (1.0 / 6_227_020_800L - q * (1.0 / 1_307_674_368_000L));
    double high = 1 / 355_687_428_096_000.0 - q * (1 / 1.21645100408832e17);
    return x * (low + q4 * (middle + q4 * high));
  }

  public static double cos(double angle) {
    return sin(angle + Math.PI / 2);
  }

  /** The angle of (x, y), from -pi to pi: a known one nearby, and a series for the rest. */
  public static double atan2(double y, double x) {
    double across = Math.abs(y);
    double along = Math.abs(x);
    boolean steep = across > along;
    double larger = steep ? across : along;
    if (larger == 0) {
      return 0;
    }
    double ratio = (steep ? along : across) / larger;
    int known = (int) (ratio * KNOWN_SLOPES + 0.5);
    double slope = known * (1.0 / KNOWN_SLOPES);
    double t = (ratio - slope) / (1 + ratio * slope);
    double q = t * t;
    double flat =
        KNOWN_ANGLES[known] + t * ((1 - q * (1.0 / 3)) + q * q * (1.0 / 5 - q * (1.0 / 7)));
    double angle = steep ? Math.PI / 2 - flat : flat;
    return Math.copySign(x >= 0 ? angle : Math.PI - angle, y);
  }

  public static double acos(double cosine) {
    return atan2(Math.sqrt(Math.max(0, (1 - cosine) * (1 + cosine))), cosine);
  }

  /** The angle between two vectors. */
  public static double between(Vec3 a, Vec3 b) {
    return atan2(a.cross(b).length(), a.dot(b));
  }

  /** The same direction as an angle in [0, 2 pi). */
  public static double wrap(double angle) {
    if (Math.abs(angle) < TURN) {
      return angle + TURN * (int) (Double.doubleToRawLongBits(angle + 0.0) >>> 63);
    }
    return angle - TURN * Math.floor(angle / TURN);
  }
}
