package dev.strutwork.kernels.cut;

import static dev.strutwork.kernels.sample.Frame.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.strutwork.kernels.space.Hash;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class CutTest {
  private static Arm arm(double degrees, double radius, double slope) {
    return new Arm(
        at(Math.cos(Math.toRadians(degrees)), Math.sin(Math.toRadians(degrees)), 0),
        radius,
        slope,
        100);
  }

  @Property(tries = 200, seed = "2")
  void cylindersFollowThePapersFormula(
      @ForAll @DoubleRange(min = 10, max = 110) double degrees,
      @ForAll @DoubleRange(min = 0.5, max = 2) double other) {
    double angle = Math.toRadians(degrees);
    assertThat(PairCut.crease(arm(0, 1, 0), arm(degrees, other, 0)))
        .isCloseTo((other + Math.cos(angle)) / Math.sin(angle), within(1e-9));
  }

  @Test
  void nearlyOppositeStrutsOfUnequalRadiiBarelyMeet() {
    // The formula gives 172. In truth the thick strut's flat end just leans into the thin one.
    assertThat(PairCut.crease(arm(0, 0.5, 0), arm(179.5, 2, 0)))
        .isCloseTo(0.5 * Math.tan(Math.toRadians(0.5)), within(1e-9));
  }

  @Test
  void conesMeetWhereTheirSidesCross() {
    // At a right angle the sides are y = 1 + 0.1 x and x = 1 + 0.2 y.
    assertThat(PairCut.crease(arm(0, 1, 0.1), arm(90, 1, 0.2))).isCloseTo(1.2 / 0.98, within(1e-9));
  }

  @Test
  void aStrutThatNarrowsInsideAnotherIsWhollyWithinIt() {
    assertThat(PairCut.depth(new Arm(at(1, 0, 0), 1, -0.05, 10), arm(0.1, 0.9, 0.01)))
        .isGreaterThanOrEqualTo(10);
  }

  @Test
  void aNeighbourOfADeeplyCutStrutIsCutLessThanItsD() {
    Star star = new Star(List.of(arm(0, 1, 0), arm(20, 1, 0), arm(80, 1, 0)), 1);
    double[] cuts = OptimalCutting.cuts(star);
    assertThat(cuts[0]).isCloseTo(1 / Math.tan(Math.toRadians(10)), withinPercentage(3));
    assertThat(cuts[2]).isLessThan(0.9 / Math.tan(Math.toRadians(30)));
  }

  @Property(tries = 100, seed = "3")
  void theEndCirclesAreApartAsSeenFromTheNode(
      @ForAll long key, @ForAll @IntRange(min = 2, max = 30) int degree) {
    List<Arm> arms =
        IntStream.range(0, degree)
            .mapToObj(
                i -> new Arm(Hash.vector(key, i).unit(), 0.4 + Hash.unit(key, -i - 1), 0, 1e6))
            .toList();
    double[] cuts = OptimalCutting.cuts(new Star(arms, 1.4));
    for (int i = 0; i < degree; i++) {
      for (int j = 0; j < i && Arrays.stream(cuts).allMatch(Double::isFinite); j++) {
        assertThat(
                Math.atan2(arms.get(i).radius(), cuts[i])
                    + Math.atan2(arms.get(j).radius(), cuts[j]))
            .isLessThan(Math.acos(arms.get(i).axis().dot(arms.get(j).axis())));
      }
    }
  }
}
