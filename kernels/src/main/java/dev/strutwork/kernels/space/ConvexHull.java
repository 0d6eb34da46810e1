package dev.strutwork.kernels.space;

/**
 * The convex hull of a few points of about unit size, built point by point. Each point is first
 * moved by a tiny amount that depends on its number alone, which breaks all ties consistently.
 */
public final class ConvexHull {
  /** Far above rounding, and far below any feature. */
  private static final double JOGGLE = 1e-7;

  private final Vec3[] points;
  private final IntList corners = new IntList();
  private final DoubleList normals = new DoubleList();
  private final IntList live = new IntList();

  private ConvexHull(Vec3[] given) {
    points = new Vec3[given.length];
    for (int i = 0; i < given.length; i++) {
      points[i] = given[i].plus(Hash.vector(0, i), JOGGLE);
    }
  }

  /** Three point numbers a triangle, anticlockwise from outside. Takes three or more points. */
  public static int[] of(Vec3[] points) {
    ConvexHull hull = new ConvexHull(points);
    hull.addFace(0, 1, 2);
    hull.addFace(0, 2, 1);
    IntList rim = new IntList();
    for (int p = 3; p < points.length; p++) {
      hull.addPoint(p, rim);
    }
    int[] triangles = new int[3 * hull.live.size()];
    for (int i = 0; i < triangles.length; i++) {
      triangles[i] = hull.corners.get(3 * hull.live.get(i / 3) + i % 3);
    }
    return triangles;
  }

  /** Removes the faces that a point sees, and joins it to the rim of the hole. */
  private void addPoint(int p, IntList rim) {
    rim.clear();
    int kept = 0;
    for (int i = 0; i < live.size(); i++) {
      int face = live.get(i);
      if (normals.point(face).dot(points[p].minus(points[corners.get(3 * face)])) > 0) {
        for (int k = 0; k < 3; k++) {
          rim.add(corners.get(3 * face + k), corners.get(3 * face + (k + 1) % 3));
        }
      } else {
        live.set(kept++, face);
      }
    }
    live.truncate(kept);
    for (int i = 0; i < rim.size(); i += 2) {
      boolean inner = false;
      for (int j = 0; j < rim.size() && !inner; j += 2) {
        inner = rim.get(j) == rim.get(i + 1) && rim.get(j + 1) == rim.get(i);
      }
      if (!inner) {
        addFace(rim.get(i), rim.get(i + 1), p);
      }
    }
  }

  private void addFace(int a, int b, int c) {
    live.add(corners.size() / 3);
    corners.add(a, b, c);
    normals.add(points[b].minus(points[a]).cross(points[c].minus(points[a])));
  }
}
