package dev.strutwork.kernels.graph;

/** How a strut ends. Each kind contains the kinds of higher code. */
public enum Cap {
  SPHERE(0),
  HEMISPHERE(1),
  BUTT(2);

  private static final Cap[] BY_CODE = values();
  private final byte code;

  Cap(int code) {
    this.code = (byte) code;
  }

  /** This kind as an element of a flat array. */
  public byte code() {
    return code;
  }

  public static Cap of(byte code) {
    return BY_CODE[code];
  }
}
