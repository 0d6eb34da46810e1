package dev.strutwork.kernels.space;

/** A circle in space. Angles run anticlockwise about the unit axis, from {@code u} to {@code v}. */
public record Circle(Vec3 centre, Vec3 axis, double radius, Vec3 u, Vec3 v) {

  public static Circle of(Vec3 centre, Vec3 axis, double radius) {
    Vec3 u = axis.perpendicular();
    return new Circle(centre, axis, radius, u, axis.cross(u));
  }

  /** The unit vector from the centre toward an angle. */
  public Vec3 radial(double angle) {
    return Vec3.ZERO.plus(u, Trig.cos(angle), v, Trig.sin(angle));
  }

  public Vec3 point(double angle) {
    return centre.plus(u, radius * Trig.cos(angle), v, radius * Trig.sin(angle));
  }

  /** Writes {@code count} points at equal steps, from the point numbered {@code at} on. */
  public void walk(double start, double step, double[] out, int at, int count) {
    double cos = radius * Trig.cos(start);
    double sin = radius * Trig.sin(start);
    double cosStep = count > 1 ? Trig.cos(step) : 0;
    double sinStep = count > 1 ? Trig.sin(step) : 0;
    for (int i = 3 * at; i < 3 * (at + count); i += 3) {
      out[i] = centre.x() + (cos * u.x() + sin * v.x());
      out[i + 1] = centre.y() + (cos * u.y() + sin * v.y());
      out[i + 2] = centre.z() + (cos * u.z() + sin * v.z());
      double turned = cos * cosStep - sin * sinStep;
      sin = sin * cosStep + cos * sinStep;
      cos = turned;
    }
  }

  /** The inscribed regular polygon, turned by {@code phase} sides. */
  public Vec3[] polygon(int sides, double phase) {
    double[] xyz = new double[3 * sides];
    walk(phase * Trig.TURN / sides, Trig.TURN / sides, xyz, 0, sides);
    Vec3[] points = new Vec3[sides];
    for (int k = 0; k < sides; k++) {
      points[k] = Vec3.at(xyz, k);
    }
    return points;
  }

  /** The angle at which a direction leans from the axis. */
  public double angleOf(Vec3 direction) {
    return Trig.atan2(direction.dot(v), direction.dot(u));
  }

  /** The point that lies furthest along a direction. */
  public Vec3 support(Vec3 direction) {
    Vec3 lean = direction.across(axis);
    double length = lean.length();
    return length > 1e-9 * direction.maxAbs() ? centre.plus(lean, radius / length) : centre;
  }

  public Circle moved(Vec3 offset) {
    return new Circle(centre.plus(offset), axis, radius, u, v);
  }
}
