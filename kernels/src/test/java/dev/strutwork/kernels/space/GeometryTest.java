package dev.strutwork.kernels.space;

import static dev.strutwork.kernels.sample.Frame.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.strutwork.kernels.Engine;
import dev.strutwork.kernels.brep.PartKind;
import dev.strutwork.kernels.cut.Arm;
import dev.strutwork.kernels.cut.Star;
import dev.strutwork.kernels.graph.Cap;
import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.kernels.gwo.Backend;
import dev.strutwork.kernels.node.NodeStyle;
import dev.strutwork.kernels.node.Rung;
import dev.strutwork.kernels.sample.Clips;
import dev.strutwork.kernels.sample.Frame;
import dev.strutwork.kernels.sample.Judge;
import dev.strutwork.kernels.sample.Meshed;
import dev.strutwork.kernels.sample.Trial;
import dev.strutwork.kernels.work.BadInputException;
import dev.strutwork.kernels.work.Monitor;
import dev.strutwork.kernels.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class GeometryTest {
  @Property(tries = 500, seed = "4")
  void trigonometryAgreesWithTheLibrary(@ForAll @DoubleRange(min = -20, max = 20) double x, @ForAll @DoubleRange(min = -20, max = 20) double y) {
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
    Triangle roof = new Triangle(at(-9, -9, 1.5), at(9, -9, 1.5), at(0, 9, 1.5));
    assertThat(rod.clearOf(roof, at(0.1, 0.2, 1), 0.3)).isTrue();
    assertThat(rod.clearOf(roof, at(0, 0, 1), 0.51)).isFalse();
  }

  @Test
  void theHullOfACubeBreaksItsTiesIntoTwelveOutwardTriangles() {
    Vec3[] corners = IntStream.range(0, 8).mapToObj(i -> at(i % 2 - 0.5, (i & 2) / 2.0 - 0.5, (i & 4) / 4.0 - 0.5)).toArray(Vec3[]::new);
    int[] hull = ConvexHull.of(corners);
    assertThat(hull).hasSize(36);
    for (int h = 0; h < hull.length; h += 3) {
      assertThat(new Triangle(corners[hull[h]], corners[hull[h + 1]], corners[hull[h + 2]]).normal().dot(corners[hull[h]])).isEqualTo(0.5);
    }
  }
}
