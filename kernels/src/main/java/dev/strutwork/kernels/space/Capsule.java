package dev.strutwork.kernels.space;

/** The convex hull of two spheres. It holds a strut with any caps, or a node's ball. */
public record Capsule(Vec3 from, Vec3 to, double fromRadius, double toRadius) implements Convex {

  public static Capsule ball(Vec3 centre, double radius) {
    return new Capsule(centre, centre, radius, radius);
  }

  /** The centre of the sphere at a share of the way along. */
  public Vec3 centre(double share) {
    return new Vec3(
        from.x() + share * (to.x() - from.x()),
        from.y() + share * (to.y() - from.y()),
        from.z() + share * (to.z() - from.z()));
  }

  public double radius(double share) {
    return fromRadius + (toRadius - fromRadius) * share;
  }

  public double largestRadius() {
    return fromRadius > toRadius ? fromRadius : toRadius;
  }

  public Capsule thickened(double factor) {
    return new Capsule(from, to, fromRadius * factor, toRadius * factor);
  }

  public Box box() {
    return Box.around(from, fromRadius).union(Box.around(to, toRadius));
  }

  /** How far along lies the sphere whose surface is nearest to a point. */
  public double nearestShare(Vec3 point) {
    double ax = to.x() - from.x();
    double ay = to.y() - from.y();
    double az = to.z() - from.z();
    double square = ax * ax + ay * ay + az * az;
    double rise = toRadius - fromRadius;
    if (square <= rise * rise) {
      return rise > 0 ? 1 : 0;
    }
    double x = point.x() - from.x();
    double y = point.y() - from.y();
    double z = point.z() - from.z();
    double share = (x * ax + y * ay + z * az) / square;
    if (rise != 0) {
      double across = new Vec3(x - share * ax, y - share * ay, z - share * az).length();
      share += rise * across / Math.sqrt(square * (square - rise * rise));
    }
    return share < 0 ? 0 : share > 1 ? 1 : share;
  }

  /** The signed distance from the surface, negative inside. */
  public double distance(Vec3 point) {
    double share = nearestShare(point);
    double x = point.x() - (from.x() + share * (to.x() - from.x()));
    double y = point.y() - (from.y() + share * (to.y() - from.y()));
    double z = point.z() - (from.z() + share * (to.z() - from.z()));
    return Math.sqrt(x * x + y * y + z * z) - radius(share);
  }

  @Override
  public Vec3 support(Vec3 direction) {
    return to.minus(from).dot(direction) + toRadius - fromRadius > 0
        ? to.plus(direction, toRadius)
        : from.plus(direction, fromRadius);
  }
}
