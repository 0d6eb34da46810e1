package dev.strutwork.kernels;

import static dev.strutwork.kernels.sample.Frame.at;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.kernels.node.NodeStyle;
import dev.strutwork.kernels.sample.Frame;
import dev.strutwork.kernels.sample.Judge;
import dev.strutwork.kernels.sample.Meshed;
import dev.strutwork.kernels.sample.Trial;
import dev.strutwork.kernels.space.ChordError;
import dev.strutwork.kernels.space.Fineness;
import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every lattice becomes a valid solid, and no strut is lost. The soak runs the same at length. */
class PromiseTest {
  /** Flat ends at an open node, and tiny struts beside a chain of welds. */
  @ParameterizedTest
  @ValueSource(longs = {1211, 1428, 2266, 2582, 6051, 6210, 7337, 1426, 5387})
  void rareShapesBecomeTheirValidSolids(long seed) {
    aRandomLatticeBecomesItsValidSolid(seed);
  }

  @Property(tries = 120, seed = "1", shrinking = ShrinkingMode.OFF)
  void aRandomLatticeBecomesItsValidSolid(@ForAll long seed) {
    Trial trial = Trial.of(seed);
    assertThat(Judge.faults(trial, Meshed.of(trial))).isEmpty();
  }

  @Test
  void theJudgeNoticesALostStrutAndAStrayOne() {
    Frame one = Frame.star(1, at(9, 0, 0));
    Frame two = Frame.star(1, at(9, 0, 0), at(0, 9, 0));
    Fineness fineness = Fineness.of(ChordError.DEFAULT);
    assertThat(
            Judge.faults(
                new Trial(two.lattice(), NodeStyle.EXACT, fineness),
                Meshed.of(one, NodeStyle.EXACT, 0.02)))
        .anyMatch(fault -> fault.contains("is lost"));
    assertThat(
            Judge.faults(
                new Trial(one.lattice(), NodeStyle.EXACT, fineness),
                Meshed.of(two, NodeStyle.EXACT, 0.02)))
        .anyMatch(fault -> fault.contains("outside the true solid"));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.08, 0.3})
  void theNumberOfThreadsDoesNotChangeTheMesh(double radius) {
    Lattice lattice = Frame.grid(6, radius, 0.15).lattice();
    try (Engine one = new Engine(1);
        Engine three = new Engine(3)) {
      Meshed first = Meshed.of(one, lattice, NodeStyle.OPTIMAL, Fineness.of(ChordError.DEFAULT));
      Meshed second = Meshed.of(three, lattice, NodeStyle.OPTIMAL, Fineness.of(ChordError.DEFAULT));
      assertThat(Arrays.equals(first.positions(), second.positions())).isTrue();
      assertThat(Arrays.equals(first.corners(), second.corners())).isTrue();
      assertThat(first.volume()).isEqualTo(second.volume());
    }
  }
}
