package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.space.Vec3;

/**
 * A convex polygon inscribed in a circle, whose vertices are consecutive in a {@link Draft}.
 *
 * @param first the index of the first in the draft
 * @param step 1, or -1 if the ring is walked backward
 */
record Ring(int first, int size, int step) {

  Ring reversed() {
    return new Ring(first, size, -step);
  }

  /** The index of the {@code k}th vertex, for any {@code k} below three turns. */
  int vertex(int k) {
    int wrapped = k < size ? k : k < 2 * size ? k - size : k - 2 * size;
    return first + (step > 0 ? wrapped : size - 1 - wrapped);
  }

  /**
   * Writes two coordinates a point from an index on, in the order of the walk, twice round and two
   * more. Returns the place in the walk of the point with the greatest first coordinate.
   */
  private int flatten(Draft draft, Vec3 u, Vec3 v, double[] flat, int at) {
    double[] points = draft.points();
    int furthest = 0;
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0, i = 3 * vertex(0); k < size; k++, i += 3 * step) {
      double x = points[i] - points[3 * first];
      double y = points[i + 1] - points[3 * first + 1];
      double z = points[i + 2] - points[3 * first + 2];
      double along = x * u.x() + y * u.y() + z * u.z();
      flat[at + 2 * k] = along;
      flat[at + 2 * k + 1] = x * v.x() + y * v.y() + z * v.z();
      if (along > most) {
        most = along;
        furthest = k;
      }
    }
    System.arraycopy(flat, at, flat, at + 2 * size, 2 * size);
    System.arraycopy(flat, at, flat, at + 4 * size, 4);
    return furthest;
  }

  /**
   * Joins this to a ring further along an axis, about which both run anticlockwise. Taking their
   * edges in order of direction gives the side of their convex hull, which cannot intersect itself.
   */
  void joinTo(Ring top, Vec3 axis, Draft draft) {
    Vec3 u = axis.perpendicular();
    Vec3 v = axis.cross(u);
    int second = 4 * size + 4;
    double[] flat = draft.scratch(second + 4 * top.size + 4);
    int i = flatten(draft, u, v, flat, 0);
    int j = top.flatten(draft, u, v, flat, second);
    int iEnd = i + size;
    int jEnd = j + top.size;
    int low = vertex(i);
    int high = top.vertex(j);
    while (i < iEnd || j < jEnd) {
      int a = 2 * i;
      int b = second + 2 * j;
      double turn =
          (flat[a + 2] - flat[a]) * (flat[b + 3] - flat[b + 1])
              - (flat[a + 3] - flat[a + 1]) * (flat[b + 2] - flat[b]);
      boolean below = j == jEnd || (i < iEnd && turn >= 0);
      int next = below ? after(low) : top.after(high);
      draft.triangle(low, next, high);
      if (below) {
        low = next;
        i++;
      } else {
        high = next;
        j++;
      }
    }
  }

  /** The index of the vertex that follows one of its own. */
  private int after(int vertex) {
    int next = vertex + step;
    return next == first + size ? first : next < first ? first + size - 1 : next;
  }

  /** Joins this, which runs anticlockwise as seen from outside, to one vertex. */
  void joinTo(int apex, Draft draft) {
    for (int k = 0; k < size(); k++) {
      draft.triangle(vertex(k), vertex(k + 1), apex);
    }
  }
}
