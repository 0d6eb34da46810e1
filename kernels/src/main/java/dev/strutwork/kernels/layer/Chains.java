package dev.strutwork.kernels.layer;

import dev.strutwork.kernels.mesh.Soup;
import dev.strutwork.kernels.space.IntList;
import java.util.Arrays;

/**
 * The section of one pile by one plane, as polylines with the solid on their left.
 *
 * <p>A vertex in the plane counts as below it. So every triangle is cut in two edges or in none,
 * and an edge gives the same point to both of its triangles, whichever soups they are in.
 */
final class Chains {
  private static final int USUAL_POINTS = 8192;

  /** About the memory of the triangles that give one point, where a plane cuts most of them. */
  private static final int BYTES_PER_POINT = 32;

  private long[] points;
  private int size;

  /** Two values a chain: the indices of its first and last points, which may run backward. */
  private final IntList ends = new IntList();

  /** Of the chain that is growing: its oldest point, and 1 or -1 once its direction is known. */
  private int oldest;

  private int direction;

  Chains(Pile pile, float z, Grid grid) {
    points = new long[(int) Math.min(pile.bytes() / BYTES_PER_POINT, USUAL_POINTS) + 2];
    for (Soup soup : pile.soups()) {
      if (soup.low() <= z && z < soup.high()) {
        cut(soup, z, grid);
      }
    }
    endChain();
  }

  private void cut(Soup soup, float z, Grid grid) {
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
      points = Arrays.copyOf(points, 2 * size + 2);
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

  int segments(int chain) {
    return Math.abs(ends.get(2 * chain + 1) - ends.get(2 * chain));
  }

  long first(int chain) {
    return points[ends.get(2 * chain)];
  }

  long last(int chain) {
    return points[ends.get(2 * chain + 1)];
  }

  /** Writes all but the last point of a chain from an index on, into an array that may be new. */
  long[] copy(int chain, long[] into, int at) {
    int first = ends.get(2 * chain);
    int step = first < ends.get(2 * chain + 1) ? 1 : -1;
    int count = segments(chain);
    long[] out = at + count > into.length ? Arrays.copyOf(into, 2 * (at + count)) : into;
    for (int k = 0; k < count; k++) {
      out[at + k] = points[first + step * k];
    }
    return out;
  }
}
