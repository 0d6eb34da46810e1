package dev.strutwork.kernels.space;

import java.util.Arrays;

/** A growing array of doubles, or of points as consecutive x, y, z values. */
public final class DoubleList {
  private double[] values = new double[24];
  private int size;

  public void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = value;
  }

  public void add(Vec3 point) {
    add(point.x());
    add(point.y());
    add(point.z());
  }

  public double get(int index) {
    return values[index];
  }

  public void set(int index, double value) {
    values[index] = value;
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

  public DoubleList copy() {
    DoubleList copy = new DoubleList();
    copy.values = values.clone();
    copy.size = size;
    return copy;
  }

  public double[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
