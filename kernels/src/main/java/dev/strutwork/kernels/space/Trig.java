package dev.strutwork.kernels.space;

/**
 * Trigonometry from IEEE arithmetic alone, good to 1e-14 for angles of a few turns. {@code Math}
 * may differ between processors, and {@code StrictMath} is a native call.
 */
public final class Trig {
  public static final double TURN = 2 * Math.PI;

  private Trig() {}

  public static double sin(double angle) {
    double halfTurns = Math.rint(angle * (1 / Math.PI));
    double x = angle - halfTurns * Math.PI;
    double q = x * x;
    double series = 1 - q * (1.0 / 342);
    series = 1 - q * (1.0 / 272) * series;
    series = 1 - q * (1.0 / 210) * series;
    series = 1 - q * (1.0 / 156) * series;
    series = 1 - q * (1.0 / 110) * series;
    series = 1 - q * (1.0 / 72) * series;
    series = 1 - q * (1.0 / 42) * series;
    series = 1 - q * (1.0 / 20) * series;
    series = 1 - q * (1.0 / 6) * series;
    return (1 - 2 * ((int) halfTurns & 1)) * x * series;
  }

  public static double cos(double angle) {
    return sin(angle + Math.PI / 2);
  }

  /** The angle of (x, y), from -pi to pi. Three halvings bring it within reach of the series. */
  public static double atan2(double y, double x) {
    double length = Math.sqrt(x * x + y * y);
    if (length == 0) {
      return 0;
    }
    double t = y / (length + Math.abs(x));
    t /= 1 + Math.sqrt(1 + t * t);
    t /= 1 + Math.sqrt(1 + t * t);
    double q = t * t;
    double series = 1.0 / 15 - q * (1.0 / 17 - q * (1.0 / 19));
    series = 1.0 / 9 - q * (1.0 / 11 - q * (1.0 / 13 - q * series));
    series = 1 - q * (1.0 / 3 - q * (1.0 / 5 - q * (1.0 / 7 - q * series)));
    double angle = 8 * t * series;
    return x >= 0 ? angle : Math.copySign(Math.PI, y) - angle;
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
    return angle - TURN * Math.floor(angle / TURN);
  }
}
