package dev.strutwork.kernels.layer;

import dev.strutwork.kernels.mesh.Soup;
import dev.strutwork.kernels.space.IntList;
import java.util.Arrays;

/**
 * The section of one soup by one plane, as polylines with the solid on their left.
 *
 * <p>A vertex in the plane counts as below it. So every triangle is cut in two edges or in none,
 * and an edge gives the same point to both of its triangles, whichever soups they are in.
 */
final class Chains {
  private long[] points = new long[256];
  private int size;

  /** Two values a chain: the indices of its first and last points, which may run backward. */
  private final IntList ends = new IntList();

  /** Of the chain that is growing: its oldest point, and 1 or -1 once its direction is known. */
  private int oldest;

  private int direction;

  Chains(Soup soup, float z, Grid grid) {
    float[] xyz = soup.positions();
    int[] corners = soup.corners();
    for (int i = 0; i < corners.length; i += 3) {
      int a = 3 * corners[i];
      int b = 3 * corners[i + 1];
      int c = 3 * corners[i + 2];
      boolean aUp = xyz[a + 2] > z;
      boolean bUp = xyz[b + 2] > z;
      boolean cUp = xyz[c + 2] > z;
      if (aUp == bUp && bUp == cUp) {
        continue;
      }
      // The corner that is alone on its side, and the two that follow it.
      int lone = bUp == cUp ? a : aUp == cUp ? b : c;
      int next = bUp == cUp ? b : aUp == cUp ? c : a;
      int last = a + b + c - lone - next;
      if (aUp ^ bUp ^ cUp) {
        add(cut(xyz, next, lone, z, grid), cut(xyz, last, lone, z, grid));
      } else {
        add(cut(xyz, lone, last, z, grid), cut(xyz, lone, next, z, grid));
      }
    }
    endChain();
  }

  private static long cut(float[] xyz, int below, int above, double z, Grid grid) {
    double t = (z - xyz[below + 2]) / ((double) xyz[above + 2] - xyz[below + 2]);
    return grid.snap(
        xyz[below] + t * ((double) xyz[above] - xyz[below]),
        xyz[below + 1] + t * ((double) xyz[above + 1] - xyz[below + 1]));
  }

  /** Spans and quads list their triangles in a row, so most segments join the one before. */
  private void add(long from, long to) {
    if (from == to) {
      return;
    }
    if (size + 2 > points.length) {
      points = Arrays.copyOf(points, 4 * size);
    }
    if (size > 0 && direction >= 0 && points[size - 1] == from) {
      direction = 1;
      points[size++] = to;
    } else if (size > 0 && direction < 0 && points[size - 1] == to) {
      points[size++] = from;
    } else if (size > 0 && direction == 0 && points[oldest] == to) {
      direction = -1;
      points[oldest] = points[oldest + 1];
      points[oldest + 1] = to;
      points[size++] = from;
    } else {
      endChain();
      points[size++] = from;
      points[size++] = to;
    }
  }

  private void endChain() {
    if (size > oldest) {
      ends.add(direction < 0 ? size - 1 : oldest, direction < 0 ? oldest : size - 1);
    }
    oldest = size;
    direction = 0;
  }

  int count() {
    return ends.size() / 2;
  }

  int pointCount() {
    return size;
  }

  long first(int chain) {
    return points[ends.get(2 * chain)];
  }

  long last(int chain) {
    return points[ends.get(2 * chain + 1)];
  }

  /** Writes all but the last point of a chain from an index on, and returns the next index. */
  int copy(int chain, long[] out, int at) {
    int last = ends.get(2 * chain + 1);
    int step = ends.get(2 * chain) < last ? 1 : -1;
    int next = at;
    for (int i = ends.get(2 * chain); i != last; i += step) {
      out[next++] = points[i];
    }
    return next;
  }
}
