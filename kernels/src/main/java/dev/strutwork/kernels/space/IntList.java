package dev.strutwork.kernels.space;

import java.util.Arrays;

/** A growing array of ints. */
public final class IntList {
  private int[] values;
  private int size;

  public IntList() {
    this(16);
  }

  public IntList(int capacity) {
    values = new int[Math.max(1, capacity)];
  }

  public void add(int value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  public void add(int a, int b) {
    add(a);
    add(b);
  }

  public void add(int a, int b, int c) {
    if (size + 3 > values.length) {
      values = Arrays.copyOf(values, 2 * size + 3);
    }
    values[size] = a;
    values[size + 1] = b;
    values[size + 2] = c;
    size += 3;
  }

  /** The list's own array, with room for more values. {@link #truncate} takes those in. */
  int[] room(int more) {
    if (size + more > values.length) {
      values = Arrays.copyOf(values, 2 * size + more);
    }
    return values;
  }

  public int get(int index) {
    return values[index];
  }

  public void set(int index, int value) {
    values[index] = value;
  }

  public int removeLast() {
    return values[--size];
  }

  public boolean contains(int value) {
    return indexOf(value) >= 0;
  }

  /** The first place of a value, or -1. */
  public int indexOf(int value) {
    for (int i = 0; i < size; i++) {
      if (values[i] == value) {
        return i;
      }
    }
    return -1;
  }

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  /** Keeps the first {@code count} values. */
  public void truncate(int count) {
    size = count;
  }

  public void clear() {
    size = 0;
  }

  public int[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
