package dev.strutwork.kernels.layer;

import dev.strutwork.kernels.space.Box;

/**
 * The decimal grid on which a layer's points lie, so that every test on them is exact, and a text
 * file holds them unchanged. A <i>point</i> is a long with x in its upper half and y in its lower,
 * both positive, so points compare by x and then by y.
 *
 * @param scale the steps in a millimetre: 10 to the power of {@code decimals}
 */
public record Grid(int decimals, double scale) {
  /** A float32 holds every whole number up to this. */
  private static final int MOST_STEPS = 1 << 24;

  private static final int MOST_DECIMALS = 15;

  /** Steps. It exceeds the largest coordinate that is accepted, 1e9 mm. */
  private static final int BIAS = 1 << 30;

  /** The finest grid that suits some bounds. */
  static Grid over(Box bounds) {
    double reach = 0;
    for (int axis = 0; axis < 2; axis++) {
      reach = Math.max(reach, Math.max(-bounds.min().get(axis), bounds.max().get(axis)));
    }
    int decimals = 0;
    double scale = 1;
    for (; decimals < MOST_DECIMALS && 10 * scale * reach <= MOST_STEPS; decimals++) {
      scale *= 10;
    }
    return new Grid(decimals, scale);
  }

  /** The point nearest to a place in millimetres. */
  long snap(double x, double y) {
    return point((int) (x * scale + (BIAS + 0.5)), (int) (y * scale + (BIAS + 0.5)));
  }

  /** A point's x or y in millimetres. */
  double millimetres(int coordinate) {
    return (coordinate - BIAS) / scale;
  }

  static long point(int x, int y) {
    return (long) x << 32 | y;
  }

  static int x(long point) {
    return (int) (point >> 32);
  }

  static int y(long point) {
    return (int) point;
  }

  /** Twice the area of a triangle; positive if {@code c} is left of the line from a to b. */
  static long turn(long a, long b, long c) {
    return (long) (x(b) - x(a)) * (y(c) - y(a)) - (long) (y(b) - y(a)) * (x(c) - x(a));
  }
}
