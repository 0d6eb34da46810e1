package dev.strutwork.sdk.output;

/** A point or a direction. */
record Vec(double x, double y, double z) {
  Vec plus(Vec other, double times) {
    return new Vec(x + other.x * times, y + other.y * times, z + other.z * times);
  }

  Vec minus(Vec other) {
    return new Vec(x - other.x, y - other.y, z - other.z);
  }

  Vec times(double factor) {
    return new Vec(x * factor, y * factor, z * factor);
  }

  double dot(Vec other) {
    return x * other.x + y * other.y + z * other.z;
  }

  Vec cross(Vec other) {
    return new Vec(y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  double length() {
    return Math.sqrt(dot(this));
  }

  double distance(Vec other) {
    return minus(other).length();
  }

  Vec unit() {
    return times(1 / length());
  }

  /** What is left once the part along a unit axis is taken away. */
  Vec across(Vec axis) {
    return plus(axis, -dot(axis));
  }

  /** Some unit vector at right angles to this one. */
  Vec perpendicular() {
    return (Math.abs(x) > Math.abs(z) ? new Vec(-y, x, 0) : new Vec(0, -z, y)).unit();
  }

  @Override
  public String toString() {
    return "(" + (float) x + ", " + (float) y + ", " + (float) z + ")";
  }
}
