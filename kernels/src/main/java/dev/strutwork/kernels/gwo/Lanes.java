package dev.strutwork.kernels.gwo;

/**
 * Arithmetic on the whole pack at once. An array holds rows of {@link #WOLVES} floats, one lane a
 * wolf, which is also the layout of a CUDA warp. No lane reads another.
 *
 * <p>Each method is one short loop with no branch over the first {@code n} floats, the form that
 * the JIT compiler turns into SIMD instructions. Only IEEE add, multiply, divide and square root
 * occur, in a fixed order, so every processor gives the same bits.
 */
public final class Lanes {
  public static final int WOLVES = 32;

  /** Keeps a zero length from dividing by zero. */
  static final float TINY = 1e-12f;

  private Lanes() {}

  /** Three arrays that hold a vector in each lane. */
  public record Vectors(float[] x, float[] y, float[] z) {
    public Vectors(int size) {
      this(new float[size], new float[size], new float[size]);
    }
  }

  /** Gives every wolf the same value in one row. */
  public static void setRow(float[] out, int row, float value) {
    for (int wolf = 0; wolf < WOLVES; wolf++) {
      out[row * WOLVES + wolf] = value;
    }
  }

  public static void clear(float[] out, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = 0;
    }
  }

  /** Adds {@code weight} times row {@code i} of {@code in} to row {@code rows[i]} of the sum. */
  public static void scatter(float[] sum, float[] in, float weight, int[] rows) {
    for (int i = 0; i < rows.length; i++) {
      for (int wolf = 0; wolf < WOLVES; wolf++) {
        sum[rows[i] * WOLVES + wolf] += weight * in[i * WOLVES + wolf];
      }
    }
  }

  /** Row {@code i} of {@code out} becomes row {@code rows[i]} of {@code in}. */
  public static void gather(float[] out, float[] in, int[] rows, int count) {
    for (int i = 0, end = 1; i < count; i = end++) {
      // Consecutive rows go in one copy.
      while (end < count && rows[end] == rows[end - 1] + 1) {
        end++;
      }
      System.arraycopy(in, rows[i] * WOLVES, out, i * WOLVES, (end - i) * WOLVES);
    }
  }

  public static void add(float[] out, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] + b[i];
    }
  }

  public static void subtract(float[] out, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] - b[i];
    }
  }

  public static void multiply(float[] out, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** {@code a b + c}, rounded twice. */
  public static void multiplyAdd(float[] out, float[] a, float[] b, float[] c, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i] + c[i];
    }
  }

  /** {@code a b + c d}. */
  public static void sumOfProducts(float[] out, float[] a, float[] b, float[] c, float[] d, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i] + c[i] * d[i];
    }
  }

  /** {@code a b - c d}. */
  public static void determinant(float[] out, float[] a, float[] b, float[] c, float[] d, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * b[i] - c[i] * d[i];
    }
  }

  /** {@code scale a + offset}. */
  public static void affine(float[] out, float[] a, float scale, float offset, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] * scale + offset;
    }
  }

  /** Adds {@code weight a} to {@code sum}. */
  public static void accumulate(float[] sum, float[] a, float weight, int n) {
    for (int i = 0; i < n; i++) {
      sum[i] += a[i] * weight;
    }
  }

  /** Adds {@code weight (a - target)^2} to {@code sum}. */
  public static void accumulateSquare(float[] sum, float[] a, float target, float weight, int n) {
    for (int i = 0; i < n; i++) {
      float d = a[i] - target;
      sum[i] += d * d * weight;
    }
  }

  /** Adds {@code weight max(0, least - a)} to {@code sum}. */
  public static void accumulateShortfall(float[] sum, float[] a, float least, float weight, int n) {
    float half = weight / 2;
    for (int i = 0; i < n; i++) {
      float d = least - a[i];
      sum[i] += (d + Math.abs(d)) * half;
    }
  }

  /** {@code a / sqrt(|b|)}. */
  public static void overRoot(float[] out, float[] a, float[] b, int n) {
    for (int i = 0; i < n; i++) {
      out[i] = a[i] / (float) Math.sqrt(Math.abs(b[i]) + TINY);
    }
  }

  /** {@code a} held within {@code low} and {@code high}. */
  public static void clamp(float[] out, float[] a, float low, float high, int n) {
    float sum = low + high;
    for (int i = 0; i < n; i++) {
      out[i] = (Math.abs(a[i] - low) - Math.abs(a[i] - high) + sum) * 0.5f;
    }
  }

  /** A condition as a number: 0 where {@code steepness a <= 0}, rising straight to 1. */
  public static void step(float[] out, float[] a, float steepness, int n) {
    for (int i = 0; i < n; i++) {
      float x = a[i] * steepness;
      out[i] = (Math.abs(x) - Math.abs(x - 1) + 1) * 0.5f;
    }
  }

  /**
   * The paper's barrier {@code log(1 + x) / x} from the series of {@code log (1 + x) = 2 atanh(x /
   * (2 + x))}. Three terms are within 1% down to x = -0.7, and stay finite.
   */
  public static void barrier(float[] out, float[] a, int n) {
    for (int i = 0; i < n; i++) {
      float x = a[i];
      float q = 1 / (2 + x);
      float z = x * q * (x * q);
      out[i] = q * (2 + z * (2 / 3f + z * (2 / 5f)));
    }
  }

  /** The cosine and sine of the angle whose half has the tangent {@code t}. */
  public static void turn(float[] cos, float[] sin, float[] t, int n) {
    for (int i = 0; i < n; i++) {
      cos[i] = 2 / (1 + t[i] * t[i]) - 1;
    }
    multiplyAdd(sin, cos, t, t, n);
  }

  public static void dot(float[] out, Vectors a, Vectors b, int n) {
    sumOfProducts(out, a.x, b.x, a.y, b.y, n);
    multiplyAdd(out, a.z, b.z, out, n);
  }

  public static void cross(Vectors out, Vectors a, Vectors b, int n) {
    determinant(out.x, a.y, b.z, a.z, b.y, n);
    determinant(out.y, a.z, b.x, a.x, b.z, n);
    determinant(out.z, a.x, b.y, a.y, b.x, n);
  }

  public static void subtract(Vectors out, Vectors a, Vectors b, int n) {
    subtract(out.x, a.x, b.x, n);
    subtract(out.y, a.y, b.y, n);
    subtract(out.z, a.z, b.z, n);
  }

  public static void gather(Vectors out, Vectors in, int[] rows, int count) {
    gather(out.x, in.x, rows, count);
    gather(out.y, in.y, rows, count);
    gather(out.z, in.z, rows, count);
  }
}
