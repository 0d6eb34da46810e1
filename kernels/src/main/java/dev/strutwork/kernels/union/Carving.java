package dev.strutwork.kernels.union;

import dev.strutwork.kernels.space.DoubleList;
import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.TripleIndex;
import dev.strutwork.kernels.space.Vec3;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** A convex solid about the origin, from which planes cut pieces. */
public final class Carving {
  private final DoubleList points;
  private IntList starts = new IntList();
  private IntList corners;

  /** From triangles, which are read and never changed. */
  Carving(DoubleList vertices, IntList triangles) {
    points = vertices.copy();
    corners = triangles;
    for (int start = 0; start <= triangles.size(); start += 3) {
      starts.add(start);
    }
  }

  /** Removes what lies further than a positive distance along a direction. */
  public void cut(Vec3 direction, double distance) {
    double[] heights = new double[points.size() / 3];
    for (int i = 0; i < heights.length; i++) {
      heights[i] = points.point(i).dot(direction) - distance;
    }
    IntList newStarts = new IntList();
    IntList newCorners = new IntList(corners.size());
    TripleIndex crossings = new TripleIndex(32);
    IntList rim = new IntList();
    newStarts.add(0);
    for (int face = 0; face + 1 < starts.size(); face++) {
      int leaves = -1;
      int returns = -1;
      int a = corners.get(starts.get(face + 1) - 1);
      for (int c = starts.get(face); c < starts.get(face + 1); c++) {
        int b = corners.get(c);
        if ((heights[a] > 0) != (heights[b] > 0)) {
          int crossing = crossings.number(Math.min(a, b), Math.max(a, b), 0);
          if (crossing == rim.size()) {
            rim.add(0);
            double share = heights[a] / (heights[a] - heights[b]);
            points.add(points.point(a).plus(points.point(b).minus(points.point(a)), share));
          }
          newCorners.add(heights.length + crossing);
          leaves = heights[b] > 0 ? crossing : leaves;
          returns = heights[b] > 0 ? returns : crossing;
        }
        if (!(heights[b] > 0)) {
          newCorners.add(b);
        }
        a = b;
      }
      if (leaves >= 0) {
        rim.set(returns, leaves);
      }
      if (newCorners.size() > newStarts.get(newStarts.size() - 1)) {
        newStarts.add(newCorners.size());
      }
    }
    for (int i = 0, crossing = 0; i < rim.size(); i++, crossing = rim.get(crossing)) {
      newCorners.add(heights.length + crossing);
    }
    if (!rim.isEmpty()) {
      newStarts.add(newCorners.size());
    }
    starts = newStarts;
    corners = newCorners;
  }

  /** What is left, taken to the lattice's frame by a map that does not mirror. */
  public Polytope finish(UnaryOperator<Vec3> toLattice, Polytope.Gauge gauge) {
    int[] renumbered = new int[points.size() / 3];
    Vec3[] kept = new Vec3[renumbered.length];
    int count = 0;
    IntList compact = new IntList(corners.size());
    for (int c = 0; c < corners.size(); c++) {
      int vertex = corners.get(c);
      if (renumbered[vertex] == 0) {
        kept[count] = toLattice.apply(points.point(vertex));
        renumbered[vertex] = ++count;
      }
      compact.add(renumbered[vertex] - 1);
    }
    return new Polytope(Wiring.of(starts, compact, count), Arrays.copyOf(kept, count), gauge);
  }
}
