package dev.strutwork.kernels.space;

import java.util.Arrays;

/** A growing array of doubles, or of points as consecutive x, y, z values. */
public final class DoubleList {
  private double[] values;
  private int size;

  public DoubleList() {
    this(24);
  }

  public DoubleList(int capacity) {
    values = new double[Math.max(3, capacity)];
  }

  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  public void add(Vec3 point) {
    if (size + 3 > values.length) {
      values = Arrays.copyOf(values, 2 * values.length);
    }
    values[size] = point.x();
    values[size + 1] = point.y();
    values[size + 2] = point.z();
    size += 3;
  }

  public double get(int index) {
    return values[index];
  }

  public void set(int index, double value) {
    values[index] = value;
  }

  /** The list's own array, which may be longer, until the next value is added. */
  public double[] values() {
    return values;
  }

  public Vec3 point(int index) {
    return Vec3.at(values, index);
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public double[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
