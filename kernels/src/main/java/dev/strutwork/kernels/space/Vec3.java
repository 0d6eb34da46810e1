package dev.strutwork.kernels.space;

import java.util.Locale;

/** A point or a direction, for code outside the hot loops. Bulk data stays in flat arrays. */
public record Vec3(double x, double y, double z) {
  public static final Vec3 ZERO = new Vec3(0, 0, 0);

  /** The point numbered {@code index} in an array of consecutive x, y, z values. */
  public static Vec3 at(double[] xyz, int index) {
    return new Vec3(xyz[3 * index], xyz[3 * index + 1], xyz[3 * index + 2]);
  }

  /** The point numbered {@code index} in an array of consecutive x, y, z values. */
  public static Vec3 at(float[] xyz, int index) {
    return new Vec3(xyz[3 * index], xyz[3 * index + 1], xyz[3 * index + 2]);
  }

  /** Writes this as the point numbered {@code index}. */
  public void store(double[] xyz, int index) {
    xyz[3 * index] = x;
    xyz[3 * index + 1] = y;
    xyz[3 * index + 2] = z;
  }

  /** Writes this, rounded, as the point numbered {@code index}. */
  public void store(float[] xyz, int index) {
    xyz[3 * index] = (float) x;
    xyz[3 * index + 1] = (float) y;
    xyz[3 * index + 2] = (float) z;
  }

  public double get(int axis) {
    return axis == 0 ? x : axis == 1 ? y : z;
  }

  public Vec3 plus(Vec3 v) {
    return new Vec3(x + v.x, y + v.y, z + v.z);
  }

  /** This plus {@code scale} times {@code v}. */
  public Vec3 plus(Vec3 v, double scale) {
    return new Vec3(x + scale * v.x, y + scale * v.y, z + scale * v.z);
  }

  /** This plus {@code a u + b v}. */
  public Vec3 plus(Vec3 u, double a, Vec3 v, double b) {
    return new Vec3(x + (a * u.x + b * v.x), y + (a * u.y + b * v.y), z + (a * u.z + b * v.z));
  }

  public Vec3 minus(Vec3 v) {
    return new Vec3(x - v.x, y - v.y, z - v.z);
  }

  public Vec3 times(double scale) {
    return new Vec3(scale * x, scale * y, scale * z);
  }

  public double dot(Vec3 v) {
    return x * v.x + y * v.y + z * v.z;
  }

  public Vec3 cross(Vec3 v) {
    return new Vec3(y * v.z - z * v.y, z * v.x - x * v.z, x * v.y - y * v.x);
  }

  public double length() {
    return Math.sqrt(x * x + y * y + z * z);
  }

  public Vec3 unit() {
    double length = length();
    return new Vec3(x / length, y / length, z / length);
  }

  /** The part of this that is at right angles to a unit axis. */
  public Vec3 across(Vec3 axis) {
    return plus(axis, -dot(axis));
  }

  /** A unit vector at right angles to this one. */
  public Vec3 perpendicular() {
    return (Math.abs(x) > Math.abs(z) ? new Vec3(-y, x, 0) : new Vec3(0, -z, y)).unit();
  }

  /** The largest magnitude of a coordinate. */
  public double maxAbs() {
    double larger = Math.abs(x) > Math.abs(y) ? Math.abs(x) : Math.abs(y);
    return Math.abs(z) > larger ? Math.abs(z) : larger;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "(%.7g, %.7g, %.7g)", x, y, z);
  }
}
