package dev.strutwork.kernels.space;

/** A {@link Fineness} applied to one placed lattice: how finely each curve is divided. */
public record Resolution(ChordError chordError, double longestEdge, Placement placement) {

  public boolean limitsEdges() {
    return Double.isFinite(longestEdge);
  }

  /** The chord error that was asked for at a radius, as a length in the lattice's frame. */
  public double asked(double radius) {
    return chordError.relative()
        ? chordError.value() * radius
        : chordError.value() / placement.mostStretch();
  }

  /** The same, kept between what float32 can show at a place and the coarsest facets. */
  public double allowance(Vec3 centre, double radius) {
    double finest = Tolerances.FINEST_CHORD * placement.grain(centre, radius);
    return Math.min(Math.max(asked(radius), finest), Tolerances.COARSEST_CHORD * radius);
  }

  /** The longest side of a grid in the lattice's frame whose diagonals keep to the longest edge. */
  public double longestChord() {
    return 0.7 * longestEdge / placement.mostStretch();
  }

  /** The widest angle whose chord is not too long, and stays within {@code sag} of a circle. */
  public double step(double radius, double sag) {
    return Math.min(
        longestChord() / radius,
        2 * Trig.acos(1 - Math.min(sag / radius, Tolerances.COARSEST_CHORD)));
  }

  /** The paper's N: the number of equal segments that an arc needs. */
  public static int segments(double sweep, double step) {
    return (int) (sweep / step) + 1;
  }
}
