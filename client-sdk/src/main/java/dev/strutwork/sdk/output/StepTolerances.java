package dev.strutwork.sdk.output;

/** Every tolerance of STEP output. The lengths are absolute, as those of CAD kernels are. */
final class StepTolerances {
  private StepTolerances() {}

  /** Millimetres. What the file declares: no vertex or edge is further from its faces. */
  static final double UNCERTAINTY = 1e-6;

  /** Millimetres. The error of a spline, and the least extent of a face or an edge. */
  static final double RESOLUTION = UNCERTAINTY / 10;

  /** Decimal places of a length. Rounding then takes a hundredth of the resolution. */
  static final int LENGTH_PLACES = 9;

  /** Decimal places of a direction or an angle, which keep the resolution over ten metres. */
  static final int DIRECTION_PLACES = 12;

  /** Steps of float32. How far rounding may have taken a knot's vertex from its span's circle. */
  static final double RIM_ROUNDING = 4;

  /** A share of any length. A rotation that a file gives to four places distorts by less. */
  static final double DISTORTION = 1e-4;

  /** Millimetres. The user is told if taking that distortion out moves a point further. */
  static final double NOTABLE_SHIFT = 1e-3;
}
