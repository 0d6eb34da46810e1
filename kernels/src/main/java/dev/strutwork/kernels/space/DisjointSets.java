package dev.strutwork.kernels.space;

import java.util.Arrays;

/** Union-find. A set goes by its lowest member, so the order of the unions does not matter. */
public final class DisjointSets {
  private final int[] parent;

  public DisjointSets(int size) {
    parent = new int[size];
    Arrays.setAll(parent, i -> i);
  }

  public int find(int member) {
    while (parent[member] != member) {
      parent[member] = parent[parent[member]];
      member = parent[member];
    }
    return member;
  }

  public void union(int a, int b) {
    int first = find(a);
    int second = find(b);
    parent[Math.max(first, second)] = Math.min(first, second);
  }
}
