package dev.strutwork.kernels.gwo;

import static dev.strutwork.kernels.gwo.Lanes.WOLVES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.strutwork.kernels.gwo.Lanes.Vectors;
import dev.strutwork.kernels.space.Vec3;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;

class LanesTest {
  private static final int N = 3 * WOLVES;

  private final Random random = new Random(1);
  private final float[] a = values();
  private final float[] b = values();
  private final float[] c = values();
  private final float[] d = values();

  /** From -2 to 2, with a row more than is worked on. */
  private float[] values() {
    float[] values = new float[N + WOLVES];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat(-2, 2);
    }
    return values;
  }

  /** The output starts as a copy of {@code d}, and its last row must stay so. */
  private void assertComputes(Consumer<float[]> operation, IntToDoubleFunction expected) {
    float[] out = d.clone();
    operation.accept(out);
    for (int i = 0; i < out.length; i++) {
      double value = i < N ? expected.applyAsDouble(i) : d[i];
      assertThat((double) out[i]).isCloseTo(value, within(2e-6 * (1 + Math.abs(value))));
    }
  }

  @Test
  void arithmeticWorksLaneByLane() {
    assertComputes(out -> Lanes.add(out, a, b, N), i -> a[i] + b[i]);
    assertComputes(out -> Lanes.sumOfProducts(out, a, b, c, d, N), i -> a[i] * b[i] + c[i] * d[i]);
    assertComputes(out -> Lanes.determinant(out, a, b, c, d, N), i -> a[i] * b[i] - c[i] * d[i]);
    assertComputes(out -> Lanes.affine(out, a, 3, -1, N), i -> 3 * a[i] - 1);
  }

  @Test
  void clampAndStepAgreeWithMinAndMax() {
    assertComputes(out -> Lanes.clamp(out, a, -0.5f, 1, N), i -> Math.min(1, Math.max(-0.5, a[i])));
    assertComputes(out -> Lanes.step(out, a, 2, N), i -> Math.min(1, Math.max(0, 2 * a[i])));
    assertComputes(out -> Lanes.step(out, a, -2, N), i -> Math.min(1, Math.max(0, -2 * a[i])));
  }

  @Test
  void turnGivesTheCosineAndSineOfTwiceTheArctangent() {
    float[] other = new float[N];
    assertComputes(
        out -> ShapeLanes.turn(out, other, other, a, N), i -> Math.cos(2 * Math.atan(a[i])));
    assertComputes(
        out -> ShapeLanes.turn(other, out, other, a, N), i -> Math.sin(2 * Math.atan(a[i])));
  }

  @Test
  void vectorOperationsAgreeWithVec3() {
    Vectors u = new Vectors(a, b, c);
    Vectors v = new Vectors(values(), values(), values());
    assertComputes(out -> Lanes.dot(out, u, v, N), i -> at(u, i).dot(at(v, i)));
    Vectors cross = new Vectors(N);
    Vectors w = new Vectors(values(), values(), values());
    assertComputes(
        out -> Lanes.triple(out, u, v, w, N), i -> at(u, i).cross(at(v, i)).dot(at(w, i)));
    Vectors difference = new Vectors(a.clone(), b.clone(), c.clone());
    Lanes.cross(cross, u, v, N);
    assertComputes(
        out -> Lanes.subtract(out, difference, v, N),
        i -> Math.pow(at(u, i).minus(at(v, i)).length(), 2));
    for (int i = 0; i < N; i++) {
      assertThat(at(cross, i).minus(at(u, i).cross(at(v, i))).length()).isLessThan(2e-6);
      assertThat(at(difference, i).minus(at(u, i).minus(at(v, i))).length()).isLessThan(2e-6);
    }
  }

  private static Vec3 at(Vectors v, int i) {
    return new Vec3(v.x()[i], v.y()[i], v.z()[i]);
  }

  @Test
  void rowsMoveWholeAndKeepTheirLanes() {
    int[] rows = {3, 0, 3};
    assertComputes(
        out -> Lanes.gather(out, a, rows, 3), i -> a[rows[i / WOLVES] * WOLVES + i % WOLVES]);
    assertComputes(out -> Lanes.setRow(out, 1, 7), i -> i / WOLVES == 1 ? 7 : d[i]);
    int[] run = {2, 3, 1};
    assertComputes(
        out -> Lanes.gather(out, a, run, 3), i -> a[run[i / WOLVES] * WOLVES + i % WOLVES]);
    assertComputes(out -> Lanes.clear(out, N), i -> 0);
    Vectors gathered = new Vectors(N);
    Lanes.gather(gathered, new Vectors(a, b, c), rows, 3);
    assertThat(at(gathered, WOLVES + 5)).isEqualTo(new Vec3(a[5], b[5], c[5]));
  }

  @Test
  void aProductIsRoundedBeforeItIsAdded() {
    // (1 + 2^-12)^2 is 1 + 2^-11 + 2^-24, and only a fused operation would keep the last term.
    float[] x = {1 + 0x1p-12f};
    float[] out = {1};
    Lanes.sumOfProducts(out, x, x, new float[] {-1 - 0x1p-11f}, new float[] {1}, 1);
    assertThat(out[0]).isZero();
  }
}
