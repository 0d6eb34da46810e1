package dev.strutwork.kernels.space;

import java.util.Arrays;

/**
 * The convex hull of a few points of about unit size, built point by point. Each point is first
 * moved by a tiny amount that depends on its number alone, which breaks all ties consistently.
 */
public final class ConvexHull {
  /** Far above rounding, and far below any feature. */
  private static final double JOGGLE = 1e-7;

  private final Vec3[] points;
  private int[] corners;
  private double[] planes;
  private int faces;

  private ConvexHull(Vec3[] given) {
    points = new Vec3[given.length];
    corners = new int[6 * given.length];
    planes = new double[8 * given.length];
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
    return Arrays.copyOf(hull.corners, 3 * hull.faces);
  }

  /** Removes the faces that a point sees, and joins it to the rim of the hole. */
  private void addPoint(int p, IntList rim) {
    rim.clear();
    double x = points[p].x();
    double y = points[p].y();
    double z = points[p].z();
    for (int face = faces - 1; face >= 0; face--) {
      if (planes[4 * face] * x + planes[4 * face + 1] * y + planes[4 * face + 2] * z
          > planes[4 * face + 3]) {
        rim.add(corners[3 * face], corners[3 * face + 1]);
        rim.add(corners[3 * face + 1], corners[3 * face + 2]);
        rim.add(corners[3 * face + 2], corners[3 * face]);
        faces--;
        System.arraycopy(planes, 4 * faces, planes, 4 * face, 4);
        System.arraycopy(corners, 3 * faces, corners, 3 * face, 3);
      }
    }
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
    if (3 * faces == corners.length) {
      corners = Arrays.copyOf(corners, 6 * faces);
      planes = Arrays.copyOf(planes, 8 * faces);
    }
    Vec3 normal = points[b].minus(points[a]).cross(points[c].minus(points[a]));
    corners[3 * faces] = a;
    corners[3 * faces + 1] = b;
    corners[3 * faces + 2] = c;
    planes[4 * faces] = normal.x();
    planes[4 * faces + 1] = normal.y();
    planes[4 * faces + 2] = normal.z();
    planes[4 * faces + 3] = normal.dot(points[a]);
    faces++;
  }
}
