package dev.strutwork.kernels.space;

/** A circle in space. Angles run anticlockwise about the unit axis, from {@code u} to {@code v}. */
public record Circle(Vec3 centre, Vec3 axis, double radius, Vec3 u, Vec3 v) {

  public static Circle of(Vec3 centre, Vec3 axis, double radius) {
    Vec3 u = axis.perpendicular();
    return new Circle(centre, axis, radius, u, axis.cross(u));
  }

  /** The unit vector from the centre toward an angle. */
  public Vec3 radial(double angle) {
    return u.times(Trig.cos(angle)).plus(v, Trig.sin(angle));
  }

  public Vec3 point(double angle) {
    return centre.plus(radial(angle), radius);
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
