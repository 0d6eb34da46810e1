package dev.strutwork.kernels.space;

/** Numbers triples of ints from 0, in the order in which they are first seen. */
public final class TripleIndex {
  /** Four ints a slot: the triple, and its number plus one. */
  private int[] slots;

  private int size;

  public TripleIndex(int expected) {
    slots = new int[4 * Integer.highestOneBit(Math.max(8, 4 * expected - 1))];
  }

  public int size() {
    return size;
  }

  /** The triple's number, or -1. */
  public int find(int a, int b, int c) {
    return slots[slot(a, b, c) + 3] - 1;
  }

  /** The triple's number, which is the earlier {@link #size} if it is new. */
  public int number(int a, int b, int c) {
    int at = slot(a, b, c);
    if (slots[at + 3] != 0) {
      return slots[at + 3] - 1;
    }
    slots[at] = a;
    slots[at + 1] = b;
    slots[at + 2] = c;
    slots[at + 3] = ++size;
    if (size > slots.length / 8) {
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
    int mask = slots.length - 4;
    int at = (int) (((mixed ^ (mixed >>> 29)) * 0xBF58476D1CE4E5B9L) >>> 32) & mask;
    while (slots[at + 3] != 0 && (slots[at] != a || slots[at + 1] != b || slots[at + 2] != c)) {
      at = (at + 4) & mask;
    }
    return at;
  }

  private void grow() {
    int[] old = slots;
    slots = new int[2 * old.length];
    for (int i = 0; i < old.length; i += 4) {
      if (old[i + 3] != 0) {
        System.arraycopy(old, i, slots, slot(old[i], old[i + 1], old[i + 2]), 4);
      }
    }
  }
}
