package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.space.Vec3;
import java.util.Arrays;

/**
 * Triangulates one quad between its two divided arcs, so that every triangle, as rounded, turns
 * away from the node. That keeps the cell star-shaped, and so free of self-intersection.
 */
final class Strip {
  private final Draft draft;
  private final Vec3 node;
  private final int[] near;
  private final int[] far;

  /**
   * Prepares a quad.
   *
   * @param node on the build plate
   * @param near the vertices of one arc, anticlockwise on its circle
   * @param far those of the other, in the same direction along the quad
   */
  Strip(Draft draft, Vec3 node, int[] near, int[] far) {
    this.draft = draft;
    this.node = node;
    this.near = near;
    this.far = far;
  }

  /** Adds the triangles; false if there is no way to. */
  boolean triangulate() {
    // A path says, step by step, whether the near arc advances or the far one.
    boolean[] path = new boolean[near.length + far.length - 2];
    if (!(near.length == far.length && alongRulings(path)) && !search(path)) {
      return false;
    }
    int i = 0;
    int j = 0;
    for (boolean nearAdvances : path) {
      if (nearAdvances) {
        draft.triangle(near[i + 1], near[i], far[j]);
        i++;
      } else {
        draft.triangle(near[i], far[j], far[j + 1]);
        j++;
      }
    }
    return true;
  }

  /** Splits each strip by the diagonal that folds outward, against the sag of the chords. */
  private boolean alongRulings(boolean[] path) {
    for (int k = 0; k + 1 < near.length; k++) {
      boolean nearFirst = draft.behind(near[k + 1], near[k], far[k], draft.placed(far[k + 1])) >= 0;
      if (!(nearFirst ? nearMay(k, k) && farMay(k + 1, k) : farMay(k, k) && nearMay(k, k + 1))) {
        return false;
      }
      path[2 * k] = nearFirst;
      path[2 * k + 1] = !nearFirst;
    }
    return true;
  }

  /** Of all valid paths, finds the one that strays least from the rulings. */
  private boolean search(boolean[] path) {
    int columns = far.length;
    double[] costs = new double[near.length * columns];
    boolean[] byNear = new boolean[costs.length];
    Arrays.fill(costs, 1, costs.length, Double.POSITIVE_INFINITY);
    for (int at = 1; at < costs.length; at++) {
      int i = at / columns;
      int j = at % columns;
      double viaNear = i > 0 && nearMay(i - 1, j) ? costs[at - columns] : Double.POSITIVE_INFINITY;
      double viaFar = j > 0 && farMay(i, j - 1) ? costs[at - 1] : Double.POSITIVE_INFINITY;
      double stray = i / (near.length - 1.0) - j / (columns - 1.0);
      byNear[at] = viaNear <= viaFar;
      costs[at] = Math.min(viaNear, viaFar) + stray * stray;
    }
    if (Double.isInfinite(costs[costs.length - 1])) {
      return false;
    }
    for (int at = costs.length - 1, step = path.length - 1; step >= 0; step--) {
      path[step] = byNear[at];
      at -= byNear[at] ? columns : 1;
    }
    return true;
  }

  private boolean nearMay(int i, int j) {
    return draft.behind(near[i + 1], near[i], far[j], node) > 0;
  }

  private boolean farMay(int i, int j) {
    return draft.behind(near[i], far[j], far[j + 1], node) > 0;
  }
}
