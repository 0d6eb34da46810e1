package dev.strutwork.sdk.input;

import java.util.Arrays;

/** A growing array of ints. */
final class Ints {
  private int[] values = new int[16];
  private int size;

  void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Math.addExact(size, size / 2));
    }
    values[size++] = value;
  }

  int size() {
    return size;
  }

  int get(int index) {
    return values[index];
  }

  int[] toArray(int from, int to) {
    return Arrays.copyOfRange(values, from, to);
  }

  int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
