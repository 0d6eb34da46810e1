package dev.strutwork.sdk.output;

import java.util.Arrays;

/** Numbers vertex ids from 0 in the order in which they are first seen. */
final class VertexNumbers {
  private long[] ids = new long[512];

  /** An open-addressed table, at most half full, of numbers plus one; 0 marks a free slot. */
  private int[] slots = new int[1024];

  private int count;

  int count() {
    return count;
  }

  /** The id's number, which is the count before the call if the id is new. */
  int numberOf(long id) {
    int slot = find(id);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    ids[count++] = id;
    slots[slot] = count;
    if (count == ids.length) {
      grow();
    }
    return count - 1;
  }

  private int find(long id) {
    int mask = slots.length - 1;
    long mixed = (id ^ id >>> 32) * 0x9e3779b97f4a7c15L;
    int slot = (int) (mixed >>> Long.numberOfLeadingZeros(mask));
    while (slots[slot] != 0 && ids[slots[slot] - 1] != id) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    ids = Arrays.copyOf(ids, 2 * count);
    slots = new int[Math.multiplyExact(4, count)];
    for (int number = 0; number < count; number++) {
      slots[find(ids[number])] = number + 1;
    }
  }
}
