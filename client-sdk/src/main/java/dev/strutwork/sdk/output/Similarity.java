package dev.strutwork.sdk.output;

import dev.strutwork.sdk.Placement;
import java.util.Optional;

/**
 * A map that keeps circles round: a turn, perhaps a mirror, a uniform scale and a shift. It stands
 * in for a placement that is such a map but for the rounding of its values.
 */
final class Similarity {
  private final Matrix given;
  private final Matrix inverse;
  private final Vec shift;
  private final Matrix turn;
  private final double scale;
  private final Vec anchor;
  private final Vec placedAnchor;

  /** A linear map, as the images of the three axes. */
  private record Matrix(Vec x, Vec y, Vec z) {
    Vec apply(Vec v) {
      return x.times(v.x()).plus(y, v.y()).plus(z, v.z());
    }

    Vec applyTransposed(Vec v) {
      return new Vec(x.dot(v), y.dot(v), z.dot(v));
    }

    double determinant() {
      return x.dot(y.cross(z));
    }

    Matrix times(double factor) {
      return new Matrix(x.times(factor), y.times(factor), z.times(factor));
    }

    Matrix inverseTransposed() {
      return new Matrix(y.cross(z), z.cross(x), x.cross(y)).times(1 / determinant());
    }

    /** A step of Newton's method toward the nearest orthogonal map; it squares the error. */
    Matrix straightened() {
      Matrix other = inverseTransposed();
      return new Matrix(x.plus(other.x, 1), y.plus(other.y, 1), z.plus(other.z, 1)).times(0.5);
    }

    double distance(Matrix other) {
      return Math.max(x.distance(other.x), Math.max(y.distance(other.y), z.distance(other.z)));
    }
  }

  private Similarity(double[] m, Vec anchor) {
    given =
        new Matrix(
            new Vec(m[0], m[4], m[8]), new Vec(m[1], m[5], m[9]), new Vec(m[2], m[6], m[10]));
    inverse = given.inverseTransposed();
    shift = new Vec(m[3], m[7], m[11]);
    scale = StrictMath.cbrt(Math.abs(given.determinant()));
    turn = given.times(1 / scale).straightened().straightened().straightened();
    this.anchor = anchor;
    placedAnchor = given.apply(anchor).plus(shift, 1);
  }

  /** The nearest that agrees with a placement at one point, or none if that shears or stretches. */
  static Optional<Similarity> near(Placement placement, Vec anchor) {
    Similarity map = new Similarity(placement.rows(), anchor);
    return map.given.times(1 / map.scale).distance(map.turn) <= StepTolerances.DISTORTION
        ? Optional.of(map)
        : Optional.empty();
  }

  boolean mirrors() {
    return given.determinant() < 0;
  }

  Vec point(Vec point) {
    return placedAnchor.plus(turn.apply(point.minus(anchor)), scale);
  }

  Vec direction(Vec direction) {
    return turn.apply(direction);
  }

  double length(double length) {
    return scale * length;
  }

  /** Where this puts the point that the placement put at {@code placed}. */
  Vec corrected(Vec placed) {
    return point(inverse.applyTransposed(placed.minus(shift)));
  }
}
