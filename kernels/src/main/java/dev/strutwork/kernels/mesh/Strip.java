package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.space.Circle;
import dev.strutwork.kernels.space.Vec3;
import java.util.Arrays;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Triangulates the quads of one cell, so that every triangle, as rounded, turns away from the node.
 * That keeps the cell star-shaped, and so free of self-intersection.
 *
 * <p>A quad is a row of panels between rulings. A panel is split by the diagonal that is nearer to
 * the surface. If its twist leaves both too far, it gets a vertex at its centre, which quarters the
 * error for two more triangles; a finer arc would cost four for half, as the span shares it.
 */
final class Strip {
  /** A panel's error is measured at its centre, which shows about this share of the greatest. */
  private static final double AT_CENTRE = 0.9;

  private final Draft draft;
  private final Vec3 node;
  private final LongSupplier ids;

  /** For each panel of the quad at hand, whether its near side may advance first. */
  private boolean[] nearFirst = new boolean[16];

  /**
   * One side of a quad, in the direction in which the rulings advance.
   *
   * @param vertices their indices in the draft; just one at a pit
   */
  record Side(Circle circle, int[] vertices) {
    int segments() {
      return vertices.length - 1;
    }

    /** The point of the arc halfway between two of its points. */
    Vec3 middle(Vec3 from, Vec3 to) {
      return circle.support(from.plus(to).plus(circle.centre(), -2));
    }
  }

  /**
   * Prepares a cell.
   *
   * @param node on the build plate
   * @param ids for new vertices
   */
  Strip(Draft draft, Vec3 node, LongSupplier ids) {
    this.draft = draft;
    this.node = node;
    this.ids = ids;
  }

  /**
   * Adds the triangles of a quad whose near side runs anticlockwise; false if there is no way.
   *
   * @param planes if there are any, panels that are clear of them may be left out
   * @param bulge the most that a panel's centre lies above or below its corners, once placed
   */
  boolean triangulate(
      Side near, Side far, double chordError, @Nullable Planes planes, double bulge) {
    int[] a = near.vertices();
    int[] b = far.vertices();
    if (a.length == 1 || b.length == 1) {
      return fan(a, b);
    }
    boolean panels = a.length == b.length;
    nearFirst = nearFirst.length < a.length ? new boolean[2 * a.length] : nearFirst;
    for (int k = 0; panels && k < near.segments(); k++) {
      nearFirst[k] = outward(a[k + 1], a[k], b[k]) && outward(a[k + 1], b[k], b[k + 1]);
      panels = nearFirst[k] || farFirst(a, b, k);
    }
    if (!panels) {
      return search(a, b);
    }
    for (int k = 0; k < near.segments(); k++) {
      if (planes == null || isNear(planes, a, b, k, bulge)) {
        addPanel(near, far, k, chordError);
      }
    }
    return true;
  }

  /** A cone to a pit has just one triangulation. */
  private boolean fan(int[] a, int[] b) {
    boolean valid = true;
    for (int i = a.length - 1; i > 0; i--) {
      valid &= outward(a[i], a[i - 1], b[0]);
      draft.triangle(a[i], a[i - 1], b[0]);
    }
    for (int j = b.length - 1; j > 0; j--) {
      valid &= outward(a[0], b[j - 1], b[j]);
      draft.triangle(a[0], b[j - 1], b[j]);
    }
    return valid;
  }

  private boolean isNear(Planes planes, int[] a, int[] b, int k, double bulge) {
    float p = draft.height(a[k]);
    float q = draft.height(a[k + 1]);
    float r = draft.height(b[k]);
    float s = draft.height(b[k + 1]);
    return planes.cross(
        Math.min(Math.min(p, q), Math.min(r, s)) - bulge,
        Math.max(Math.max(p, q), Math.max(r, s)) + bulge);
  }

  private void addPanel(Side near, Side far, int k, double chordError) {
    int[] a = near.vertices();
    int[] b = far.vertices();
    Vec3 p = draft.point(a[k]);
    Vec3 pNext = draft.point(a[k + 1]);
    Vec3 q = draft.point(b[k]);
    Vec3 qNext = draft.point(b[k + 1]);
    Vec3 centre = near.middle(p, pNext).plus(far.middle(q, qNext)).times(0.5);
    Vec3 normal = q.minus(pNext).cross(qNext.minus(p)).unit();
    double nearError =
        nearFirst[k] ? Math.abs(normal.dot(q.minus(centre))) : Double.POSITIVE_INFINITY;
    double farError =
        farFirst(a, b, k) ? Math.abs(normal.dot(p.minus(centre))) : Double.POSITIVE_INFINITY;
    if (Math.min(nearError, farError) > AT_CENTRE * chordError) {
      int m = draft.vertex(ids.getAsLong(), centre);
      if (outward(a[k + 1], a[k], m)
          && outward(a[k], b[k], m)
          && outward(b[k], b[k + 1], m)
          && outward(b[k + 1], a[k + 1], m)) {
        draft.triangle(a[k + 1], a[k], m);
        draft.triangle(a[k], b[k], m);
        draft.triangle(b[k], b[k + 1], m);
        draft.triangle(b[k + 1], a[k + 1], m);
        return;
      }
    }
    if (nearError <= farError) {
      draft.triangle(a[k + 1], a[k], b[k]);
      draft.triangle(a[k + 1], b[k], b[k + 1]);
    } else {
      draft.triangle(a[k], b[k], b[k + 1]);
      draft.triangle(a[k + 1], a[k], b[k + 1]);
    }
  }

  private boolean farFirst(int[] a, int[] b, int k) {
    return outward(a[k], b[k], b[k + 1]) && outward(a[k + 1], a[k], b[k + 1]);
  }

  /**
   * Of all valid ways to advance along one side or the other, takes that nearest to the rulings.
   */
  private boolean search(int[] a, int[] b) {
    int columns = b.length;
    double[] costs = new double[a.length * columns];
    boolean[] byNear = new boolean[costs.length];
    Arrays.fill(costs, 1, costs.length, Double.POSITIVE_INFINITY);
    for (int at = 1, i = 0, j = 1; at < costs.length; at++, j++) {
      if (j == columns) {
        i++;
        j = 0;
      }
      double viaNear =
          i > 0 && outward(a[i], a[i - 1], b[j]) ? costs[at - columns] : Double.POSITIVE_INFINITY;
      double viaFar =
          j > 0 && outward(a[i], b[j - 1], b[j]) ? costs[at - 1] : Double.POSITIVE_INFINITY;
      double stray = i * (columns - 1.0) - j * (a.length - 1.0);
      byNear[at] = viaNear <= viaFar;
      costs[at] = (byNear[at] ? viaNear : viaFar) + stray * stray;
    }
    if (Double.isInfinite(costs[costs.length - 1])) {
      return false;
    }
    for (int i = a.length - 1, j = columns - 1; i + j > 0; ) {
      if (byNear[i * columns + j]) {
        draft.triangle(a[i], a[i - 1], b[j]);
        i--;
      } else {
        draft.triangle(a[i], b[j - 1], b[j]);
        j--;
      }
    }
    return true;
  }

  boolean outward(int a, int b, int c) {
    return draft.behind(a, b, c, node) > 0;
  }
}
