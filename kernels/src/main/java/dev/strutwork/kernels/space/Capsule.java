package dev.strutwork.kernels.space;

/** The convex hull of two spheres. It holds a strut with any caps, or a node's ball. */
public record Capsule(Vec3 from, Vec3 to, double fromRadius, double toRadius) implements Convex {

  public static Capsule ball(Vec3 centre, double radius) {
    return new Capsule(centre, centre, radius, radius);
  }

  /** The centre of the sphere at a share of the way along. */
  public Vec3 centre(double share) {
    return from.plus(to.minus(from), share);
  }

  public double radius(double share) {
    return fromRadius + (toRadius - fromRadius) * share;
  }

  public double largestRadius() {
    return Math.max(fromRadius, toRadius);
  }

  public Capsule thickened(double factor) {
    return new Capsule(from, to, fromRadius * factor, toRadius * factor);
  }

  public Box box() {
    return Box.around(from, fromRadius).union(Box.around(to, toRadius));
  }

  /** How far along lies the sphere whose surface is nearest to a point. */
  public double nearestShare(Vec3 point) {
    Vec3 axis = to.minus(from);
    double square = axis.dot(axis);
    double rise = toRadius - fromRadius;
    if (square <= rise * rise) {
      return rise > 0 ? 1 : 0;
    }
    Vec3 offset = point.minus(from);
    double share = offset.dot(axis) / square;
    if (rise != 0) {
      share +=
          rise * offset.plus(axis, -share).length() / Math.sqrt(square * (square - rise * rise));
    }
    return share < 0 ? 0 : share > 1 ? 1 : share;
  }

  /** The signed distance from the surface, negative inside. */
  public double distance(Vec3 point) {
    double share = nearestShare(point);
    return point.minus(centre(share)).length() - radius(share);
  }

  /** How far along this axis lies its nearest point to another's axis. */
  public double nearestShare(Capsule other) {
    Vec3 d = to.minus(from);
    Vec3 e = other.to.minus(other.from);
    Vec3 offset = other.from.minus(from);
    double dd = d.dot(d);
    double de = d.dot(e);
    double ee = e.dot(e);
    if (dd == 0) {
      return 0;
    }
    double skew = dd * ee - de * de;
    double here =
        skew > 1e-14 * dd * ee ? clamp((offset.dot(d) * ee - offset.dot(e) * de) / skew) : 0;
    double there = ee == 0 ? 0 : clamp((here * de - offset.dot(e)) / ee);
    return clamp((offset.dot(d) + there * de) / dd);
  }

  private static double clamp(double share) {
    return share < 0 ? 0 : share > 1 ? 1 : share;
  }

  @Override
  public Vec3 support(Vec3 direction) {
    return to.minus(from).dot(direction) + toRadius - fromRadius > 0
        ? to.plus(direction, toRadius)
        : from.plus(direction, fromRadius);
  }
}
