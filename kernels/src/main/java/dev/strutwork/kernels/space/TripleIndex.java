package dev.strutwork.kernels.space;

import java.util.Arrays;

/** Numbers triples of ints from 0, in the order in which they are first seen. */
public final class TripleIndex {
  /** One more than a triple's number, or zero. It is small, so that it stays in the cache. */
  private int[] slots;

  private int[] triples;
  private int size;

  public TripleIndex(int expected) {
    slots = new int[Integer.highestOneBit(Math.max(8, 4 * expected - 1))];
    triples = new int[3 * Math.max(4, expected)];
  }

  public int size() {
    return size;
  }

  /** The triple's number, or -1. */
  public int find(int a, int b, int c) {
    return slots[slot(a, b, c)] - 1;
  }

  /** The triple's number, which is the earlier {@link #size} if it is new. */
  public int number(int a, int b, int c) {
    int at = slot(a, b, c);
    if (slots[at] != 0) {
      return slots[at] - 1;
    }
    if (3 * size == triples.length) {
      triples = Arrays.copyOf(triples, 6 * size);
    }
    triples[3 * size] = a;
    triples[3 * size + 1] = b;
    triples[3 * size + 2] = c;
    slots[at] = ++size;
    if (size > slots.length / 2) {
      grow();
    }
    return size - 1;
  }

  /** The number of a float32 point, or -1. */
  public int find(float[] xyz, int point) {
    return find(bits(xyz[3 * point]), bits(xyz[3 * point + 1]), bits(xyz[3 * point + 2]));
  }

  /** The number of a float32 point; the two zeros count as one. */
  public int number(float[] xyz, int point) {
    return number(bits(xyz[3 * point]), bits(xyz[3 * point + 1]), bits(xyz[3 * point + 2]));
  }

  private static int bits(float value) {
    return Float.floatToRawIntBits(value + 0f);
  }

  private int slot(int a, int b, int c) {
    long mixed = a * 0x9E3779B97F4A7C15L + b * 0xC2B2AE3D27D4EB4FL + c * 0x165667B19E3779F9L;
    int[] table = slots;
    int[] known = triples;
    int mask = table.length - 1;
    int at = (int) (((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 32) & mask;
    for (int end = 3 * table[at]; end != 0; end = 3 * table[at]) {
      if (known[end - 3] == a && known[end - 2] == b && known[end - 1] == c) {
        break;
      }
      at = (at + 1) & mask;
    }
    return at;
  }

  private void grow() {
    slots = new int[2 * slots.length];
    for (int i = 0; i < size; i++) {
      slots[slot(triples[3 * i], triples[3 * i + 1], triples[3 * i + 2])] = i + 1;
    }
  }
}
