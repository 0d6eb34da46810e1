package dev.strutwork.kernels.space;

import static dev.strutwork.kernels.sample.Frame.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class GeometryTest {
  @Property(tries = 500, seed = "4")
  void trigonometryAgreesWithTheLibrary(
      @ForAll @DoubleRange(min = -20, max = 20) double x,
      @ForAll @DoubleRange(min = -20, max = 20) double y) {
    assertThat(Trig.sin(x)).isCloseTo(StrictMath.sin(x), within(1e-14));
    assertThat(Trig.cos(x)).isCloseTo(StrictMath.cos(x), within(1e-14));
    assertThat(Trig.atan2(y, x)).isCloseTo(StrictMath.atan2(y, x), within(1e-14));
  }

  @Test
  void aShearStretchesByTheGoldenRatio() {
    Placement shear = Placement.of(new double[] {1, 1, 0, 5, 0, 1, 0, 6, 0, 0, -1, 7});
    assertThat(shear.mostStretch()).isCloseTo((Math.sqrt(5) + 1) / 2, within(1e-12));
    assertThat(shear.leastStretch()).isCloseTo((Math.sqrt(5) - 1) / 2, within(1e-12));
    assertThat(shear.mirrors()).isTrue();
  }

  @Test
  void aGapIsProvedOnlyIfItIsWiderThanTheMargin() {
    Capsule rod = new Capsule(at(-5, 0, 0), at(5, 0, 0), 1, 1);
    Capsule roof = Capsule.ball(at(5, 0, 2.5), 1);
    assertThat(rod.clearOf(roof, at(1, 1, 1), 0.3)).isTrue();
    assertThat(rod.clearOf(roof, at(0, 0, 1), 0.51)).isFalse();
  }

  @Test
  void theHullOfACubeBreaksItsTiesIntoTwelveOutwardTriangles() {
    Vec3[] corners =
        IntStream.range(0, 8)
            .mapToObj(i -> at(i % 2 - 0.5, (i & 2) / 2.0 - 0.5, (i & 4) / 4.0 - 0.5))
            .toArray(Vec3[]::new);
    int[] hull = ConvexHull.of(corners);
    assertThat(hull).hasSize(36);
    for (int h = 0; h < hull.length; h += 3) {
      assertThat(
              new Triangle(corners[hull[h]], corners[hull[h + 1]], corners[hull[h + 2]])
                  .normal()
                  .dot(corners[hull[h]]))
          .isEqualTo(0.5);
    }
  }
}
