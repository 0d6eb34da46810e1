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

  private Vec3 edge(int k) {
    return points[place(k + 1)].minus(points[place(k)]);
  }

  private int furthest(Vec3 direction) {
    int best = 0;
    for (int k = 1; k < points.length; k++) {
      best = points[place(k)].minus(points[place(best)]).dot(direction) > 0 ? k : best;
    }
    return best;
  }

  /**
   * Joins this to a ring further along an axis, about which both run anticlockwise. Taking their
   * edges in order of direction gives the side of their convex hull, which cannot intersect itself.
   */
  void joinTo(Ring top, Vec3 axis, Draft draft) {
    Vec3 outward = axis.perpendicular();
    int i = furthest(outward);
    int j = top.furthest(outward);
    int iEnd = i + size();
    int jEnd = j + top.size();
    while (i < iEnd || j < jEnd) {
      if (j == jEnd || (i < iEnd && edge(i).cross(top.edge(j)).dot(axis) >= 0)) {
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
