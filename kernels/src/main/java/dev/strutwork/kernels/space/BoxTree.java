package dev.strutwork.kernels.space;

import java.util.Arrays;

/**
 * A bounding-volume hierarchy over closed boxes, split along a Morton curve through their centres.
 *
 * <p>It is immutable and safe for concurrent queries. Results come in no useful order, but in the
 * same order for the same boxes.
 */
public final class BoxTree {
  /** Receives two boxes that touch. */
  @FunctionalInterface
  public interface PairVisitor {
    /** Called with {@code first < second}. */
    void visit(int first, int second);
  }

  private static final int LEAF_SIZE = 12;
  private static final int BITS_PER_AXIS = 10;

  /** How many consecutive boxes, at most, make one share of the pairs. */
  private static final int SHARE_SIZE = 1 << 13;

  /** Covers the rounding of the segment test, as a share of the largest coordinate. */
  private static final double SEGMENT_SLACK = 1e-12;

  /** The caller's number for each box, in the order of the leaves. */
  private final int[] numbers;

  /** The boxes in that order, finite and without negative zeros. */
  private final float[] boxes;

  /**
   * Three values a node, depth first: its first box, the end of its boxes, and the node after its
   * subtree. The left child follows its parent, and the right child follows the left's subtree.
   */
  private int[] nodes;

  private final float[] bounds;
  private int nodeCount;
  private final IntList shares = new IntList();

  /**
   * Indexes the first {@code count} boxes. The array is not kept.
   *
   * @param boxes six values a box, as {@link Box#store} writes them; none may be NaN
   */
  public BoxTree(float[] boxes, int count) {
    numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = i;
    }
    nodes = new int[3 * (count / 3 + 1)];
    if (count > 0) {
      split(boxes, new int[count], 0, count, false);
    }
    this.boxes = new float[6 * count];
    for (int i = 0; i < count; i++) {
      for (int k = 0; k < 6; k++) {
        this.boxes[6 * i + k] = tame(boxes[6 * numbers[i] + k]);
      }
    }
    bounds = new float[6 * nodeCount];
    for (int node = nodeCount - 1; node >= 0; node--) {
      fit(node);
    }
  }

  /** Appends the numbers of the boxes that touch a box. */
  public void search(Box box, IntList found) {
    Vec3 min = box.min();
    Vec3 max = box.max();
    for (int node = 0; node < nodeCount; ) {
      if (!touches(bounds, 6 * node, min, max)) {
        node = after(node);
        continue;
      }
      if (isLeaf(node)) {
        for (int i = start(node); i < end(node); i++) {
          if (touches(boxes, 6 * i, min, max)) {
            found.add(numbers[i]);
          }
        }
      }
      node++;
    }
  }

  /**
   * Appends the numbers of all boxes that a segment passes within {@code margin} of, and perhaps of
   * some that it passes within that margin of along each axis.
   */
  public void searchSegment(Vec3 from, Vec3 to, double margin, IntList found) {
    double reach = margin + SEGMENT_SLACK * (from.maxAbs() + to.maxAbs() + margin);
    Vec3 middle = from.plus(to).times(0.5);
    Vec3 half = to.minus(from).times(0.5);
    for (int node = 0; node < nodeCount; ) {
      if (!passes(bounds, 6 * node, middle, half, reach)) {
        node = after(node);
        continue;
      }
      if (isLeaf(node)) {
        for (int i = start(node); i < end(node); i++) {
          if (passes(boxes, 6 * i, middle, half, reach)) {
            found.add(numbers[i]);
          }
        }
      }
      node++;
    }
  }

  /** Visits each pair of boxes that touch, once. */
  public void forEachPair(PairVisitor visitor) {
    for (int share = 0; share < pairShares(); share++) {
      forEachPair(share, visitor);
    }
  }

  /** The number of shares that the pairs are divided into, so that threads can take one each. */
  public int pairShares() {
    return shares.size();
  }

  /** Visits the pairs of one share. Each pair that touches is in exactly one share. */
  public void forEachPair(int share, PairVisitor visitor) {
    int root = shares.get(share);
    for (int node = root; node < after(root); node++) {
      if (isLeaf(node)) {
        for (int i = start(node); i < end(node) - 1; i++) {
          visitAll(i, i + 1, touching(boxes, 6 * i, i + 1, end(node)), visitor);
        }
      } else {
        pairsAcross(node + 1, after(node + 1), visitor);
      }
    }
    for (int later = after(root); later < nodeCount; later = after(later)) {
      pairsAcross(root, later, visitor);
    }
  }

  private void pairsAcross(int a, int b, PairVisitor visitor) {
    if (gap(bounds, 6 * a, bounds, 6 * b) < 0) {
      return;
    }
    if (isLeaf(a) && isLeaf(b)) {
      int near = touching(bounds, 6 * b, start(a), end(a));
      for (; near != 0; near &= near - 1) {
        int i = start(a) + Integer.numberOfTrailingZeros(near);
        visitAll(i, start(b), touching(boxes, 6 * i, start(b), end(b)), visitor);
      }
    } else if (end(a) - start(a) > end(b) - start(b)) {
      pairsAcross(a + 1, b, visitor);
      pairsAcross(after(a + 1), b, visitor);
    } else {
      pairsAcross(a, b + 1, visitor);
      pairsAcross(a, after(b + 1), visitor);
    }
  }

  /** One bit for each box of a leaf's range, set if it touches the given box. */
  private int touching(float[] source, int at, int from, int to) {
    int mask = 0;
    for (int i = to - 1; i >= from; i--) {
      mask = (mask << 1) | (~gap(source, at, boxes, 6 * i) >>> 31);
    }
    return mask;
  }

  private void visitAll(int box, int from, int mask, PairVisitor visitor) {
    int number = numbers[box];
    for (; mask != 0; mask &= mask - 1) {
      int other = numbers[from + Integer.numberOfTrailingZeros(mask)];
      visitor.visit(Math.min(number, other), Math.max(number, other));
    }
  }

  /** Negative if two boxes are apart. It gathers sign bits, since branches here are coin tosses. */
  private static int gap(float[] a, int i, float[] b, int j) {
    return Float.floatToRawIntBits(a[i + 3] - b[j])
        | Float.floatToRawIntBits(a[i + 4] - b[j + 1])
        | Float.floatToRawIntBits(a[i + 5] - b[j + 2])
        | Float.floatToRawIntBits(b[j + 3] - a[i])
        | Float.floatToRawIntBits(b[j + 4] - a[i + 1])
        | Float.floatToRawIntBits(b[j + 5] - a[i + 2]);
  }

  private static boolean touches(float[] b, int at, Vec3 min, Vec3 max) {
    return b[at] <= max.x()
        && b[at + 3] >= min.x()
        && b[at + 1] <= max.y()
        && b[at + 4] >= min.y()
        && b[at + 2] <= max.z()
        && b[at + 5] >= min.z();
  }

  /** Tries the six axes that can separate a segment from a box grown by {@code reach}. */
  private static boolean passes(float[] b, int at, Vec3 middle, Vec3 half, double reach) {
    double hx = Math.abs(half.x());
    double hy = Math.abs(half.y());
    double hz = Math.abs(half.z());
    double x0 = b[at] - middle.x() - reach;
    double y0 = b[at + 1] - middle.y() - reach;
    double z0 = b[at + 2] - middle.z() - reach;
    double x1 = b[at + 3] - middle.x() + reach;
    double y1 = b[at + 4] - middle.y() + reach;
    double z1 = b[at + 5] - middle.z() + reach;
    return x0 <= hx
        && x1 >= -hx
        && y0 <= hy
        && y1 >= -hy
        && z0 <= hz
        && z1 >= -hz
        && crosses(half.x(), half.y(), x0, x1, y0, y1)
        && crosses(half.y(), half.z(), y0, y1, z0, z1)
        && crosses(half.z(), half.x(), z0, z1, x0, x1);
  }

  /** Whether the line through the origin along (u, v) meets a rectangle. */
  private static boolean crosses(double u, double v, double u0, double u1, double v0, double v1) {
    return u * (u > 0 ? v0 : v1) <= v * (v > 0 ? u1 : u0)
        && u * (u > 0 ? v1 : v0) >= v * (v > 0 ? u0 : u1);
  }

  private int start(int node) {
    return nodes[3 * node];
  }

  private int end(int node) {
    return nodes[3 * node + 1];
  }

  private int after(int node) {
    return nodes[3 * node + 2];
  }

  private boolean isLeaf(int node) {
    return after(node) == node + 1;
  }

  private void split(float[] source, int[] keys, int from, int to, boolean inShare) {
    int node = nodeCount++;
    if (3 * nodeCount > nodes.length) {
      nodes = Arrays.copyOf(nodes, 2 * nodes.length);
    }
    boolean small = to - from <= SHARE_SIZE;
    if (small && !inShare) {
      shares.add(node);
    }
    if (to - from > LEAF_SIZE) {
      if (keys[from] == keys[to - 1]) {
        // The root, or a crowd in one cell of the curve: lay a new curve through these alone.
        assignKeys(source, keys, from, to);
        sortByKey(keys, from, to);
      }
      int middle = divide(keys, from, to);
      split(source, keys, from, middle, small);
      split(source, keys, middle, to, small);
    }
    nodes[3 * node] = from;
    nodes[3 * node + 1] = to;
    nodes[3 * node + 2] = nodeCount;
  }

  /** Where the highest bit that varies turns to one, or the middle if none varies. */
  private static int divide(int[] keys, int from, int to) {
    int bit = Integer.highestOneBit(keys[from] ^ keys[to - 1]);
    if (bit == 0) {
      return (from + to) >>> 1;
    }
    int low = from;
    int high = to - 1;
    while (high - low > 1) {
      int middle = (low + high) >>> 1;
      if ((keys[middle] & bit) == 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return high;
  }

  private void assignKeys(float[] source, int[] keys, int from, int to) {
    double[] least = new double[3];
    double extent = 0;
    for (int axis = 0; axis < 3; axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (int i = from; i < to; i++) {
        double centre = twiceCentre(source, numbers[i], axis);
        low = centre < low ? centre : low;
        high = centre > high ? centre : high;
      }
      least[axis] = low;
      extent = Math.max(extent, high - low);
    }
    double scale = extent > 0 ? ((1 << BITS_PER_AXIS) - 0.5) / extent : 0;
    for (int i = from; i < to; i++) {
      int key = 0;
      for (int axis = 0; axis < 3; axis++) {
        key |=
            spread((int) ((twiceCentre(source, numbers[i], axis) - least[axis]) * scale)) << axis;
      }
      keys[i] = key;
    }
  }

  private static double twiceCentre(float[] source, int box, int axis) {
    return (double) tame(source[6 * box + axis]) + tame(source[6 * box + 3 + axis]);
  }

  /** Moves bit k of a ten-bit value to bit 3k. */
  private static int spread(int v) {
    v = (v | (v << 16)) & 0x030000ff;
    v = (v | (v << 8)) & 0x0300f00f;
    v = (v | (v << 4)) & 0x030c30c3;
    return (v | (v << 2)) & 0x09249249;
  }

  /** A stable radix sort of a range of keys, with their numbers. */
  private void sortByKey(int[] keys, int from, int to) {
    int size = to - from;
    int digitBits = size < 256 ? BITS_PER_AXIS / 2 : BITS_PER_AXIS;
    int mask = (1 << digitBits) - 1;
    long[] entries = new long[size];
    long[] spare = new long[size];
    for (int i = 0; i < size; i++) {
      entries[i] = ((long) keys[from + i] << 32) | numbers[from + i];
    }
    for (int shift = 32; shift < 32 + 3 * BITS_PER_AXIS; shift += digitBits) {
      int[] next = new int[mask + 2];
      for (long entry : entries) {
        next[((int) (entry >>> shift) & mask) + 1]++;
      }
      for (int digit = 0; digit < mask; digit++) {
        next[digit + 1] += next[digit];
      }
      for (long entry : entries) {
        spare[next[(int) (entry >>> shift) & mask]++] = entry;
      }
      long[] sorted = spare;
      spare = entries;
      entries = sorted;
    }
    for (int i = 0; i < size; i++) {
      keys[from + i] = (int) (entries[i] >>> 32);
      numbers[from + i] = (int) entries[i];
    }
  }

  private void fit(int node) {
    if (isLeaf(node)) {
      System.arraycopy(boxes, 6 * start(node), bounds, 6 * node, 6);
      for (int i = start(node) + 1; i < end(node); i++) {
        include(node, boxes, 6 * i);
      }
    } else {
      System.arraycopy(bounds, 6 * (node + 1), bounds, 6 * node, 6);
      include(node, bounds, 6 * after(node + 1));
    }
  }

  private void include(int node, float[] source, int at) {
    for (int k = 0; k < 3; k++) {
      bounds[6 * node + k] = Math.min(bounds[6 * node + k], source[at + k]);
      bounds[6 * node + 3 + k] = Math.max(bounds[6 * node + 3 + k], source[at + 3 + k]);
    }
  }

  /** Removes infinities and negative zero, whose differences would have misleading sign bits. */
  private static float tame(float value) {
    return Math.abs(value) > Float.MAX_VALUE ? Math.copySign(Float.MAX_VALUE, value) : value + 0f;
  }
}
