package dev.strutwork.kernels.node;

public final class Knobs {
  public static float get(String name, double value) {
    return Float.parseFloat(System.getProperty(name, "" + value));
  }
}
