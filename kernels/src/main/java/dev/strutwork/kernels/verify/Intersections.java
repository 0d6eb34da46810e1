package dev.strutwork.kernels.verify;

import dev.strutwork.kernels.space.IntList;

/** Finds the self-intersections of an indexed mesh, exactly. The mesh may be open. */
public final class Intersections {
  private Intersections() {}

  /**
   * The pairs of triangles that meet anywhere but in a vertex or an edge that they share by index.
   * Touching counts, so two vertices at one position make their triangles intersect. A triangle
   * {@code t} whose corners lie on one line is reported as (t, t), and in no other pair.
   *
   * <p>This runs on the calling thread, and the same mesh gives the pairs in the same order.
   *
   * @param positions three finite values a vertex
   * @param triangles three vertex numbers a triangle
   * @return two triangle numbers a pair, the lower first
   */
  public static int[] find(float[] positions, int[] triangles) {
    TrianglePairs pairs = new TrianglePairs(positions, triangles);
    IntList found = new IntList();
    for (int t = 0; t < triangles.length / 3; t++) {
      if (pairs.degenerate(t)) {
        found.add(t, t);
      }
    }
    Fans fans = new Fans(positions, triangles);
    pairs
        .index()
        .forEachPair(
            (s, t) -> {
              if (!fans.clears(s, t) && pairs.intersect(s, t)) {
                found.add(s, t);
              }
            });
    return found.toArray();
  }
}
