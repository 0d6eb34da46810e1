package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.space.Vec3;

/**
 * A convex polygon inscribed in a circle, whose vertices are consecutive in a {@link Draft}.
 *
 * @param points in the lattice's frame
 * @param first the index of the first in the draft
 * @param step 1, or -1 if the ring is walked backward
 */
record Ring(Vec3[] points, int first, int step) {

  int size() {
    return points.length;
  }

  Ring reversed() {
    return new Ring(points, first, -step);
  }

  /** The place among the points of the {@code k}th, for any {@code k} below three turns. */
  private int place(int k) {
    int n = points.length;
    int wrapped = k < n ? k : k < 2 * n ? k - n : k - 2 * n;
    return step > 0 ? wrapped : n - 1 - wrapped;
  }

  int vertex(int k) {
    return first + place(k);
  }

  Vec3 point(int k) {
    return points[place(k)];
  }

  /** Two coordinates a point, in the order of the walk, twice round and one more. */
  private double[] flattened(Vec3 u, Vec3 v) {
    int n = points.length;
    double[] flat = new double[4 * n + 4];
    for (int k = 0; k < n; k++) {
      Vec3 offset = points[place(k)].minus(points[0]);
      flat[2 * k] = offset.dot(u);
      flat[2 * k + 1] = offset.dot(v);
    }
    System.arraycopy(flat, 0, flat, 2 * n, 2 * n);
    System.arraycopy(flat, 0, flat, 4 * n, 4);
    return flat;
  }

  private int furthest(double[] flat) {
    int best = 0;
    for (int k = 1; k < points.length; k++) {
      best = flat[2 * k] > flat[2 * best] ? k : best;
    }
    return best;
  }

  /**
   * Joins this to a ring further along an axis, about which both run anticlockwise. Taking their
   * edges in order of direction gives the side of their convex hull, which cannot intersect itself.
   */
  void joinTo(Ring top, Vec3 axis, Draft draft) {
    Vec3 u = axis.perpendicular();
    double[] a = flattened(u, axis.cross(u));
    double[] b = top.flattened(u, axis.cross(u));
    int i = furthest(a);
    int j = top.furthest(b);
    int iEnd = i + size();
    int jEnd = j + top.size();
    while (i < iEnd || j < jEnd) {
      double turn =
          (a[2 * i + 2] - a[2 * i]) * (b[2 * j + 3] - b[2 * j + 1])
              - (a[2 * i + 3] - a[2 * i + 1]) * (b[2 * j + 2] - b[2 * j]);
      if (j == jEnd || (i < iEnd && turn >= 0)) {
        draft.triangle(vertex(i), vertex(i + 1), top.vertex(j));
        i++;
      } else {
        draft.triangle(vertex(i), top.vertex(j + 1), top.vertex(j));
        j++;
      }
    }
  }

  /** Joins this, which runs anticlockwise as seen from outside, to one vertex. */
  void joinTo(int apex, Draft draft) {
    for (int k = 0; k < size(); k++) {
      draft.triangle(vertex(k), vertex(k + 1), apex);
    }
  }
}
