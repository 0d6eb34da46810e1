package dev.strutwork.kernels;

import static dev.strutwork.kernels.sample.Frame.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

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
import dev.strutwork.kernels.space.ChordError;
import dev.strutwork.kernels.space.Fineness;
import dev.strutwork.kernels.space.Hash;
import dev.strutwork.kernels.space.Placement;
import dev.strutwork.kernels.space.Resolution;
import dev.strutwork.kernels.space.Triangle;
import dev.strutwork.kernels.space.Trig;
import dev.strutwork.kernels.space.Vec3;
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

/** Every lattice becomes a valid solid, and no strut is lost. The soak runs the same at length. */
class PromiseTest {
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
    assertThat(Judge.faults(new Trial(two.lattice(), NodeStyle.EXACT, fineness), Meshed.of(one, NodeStyle.EXACT, 0.02)))
        .anyMatch(fault -> fault.contains("is lost"));
    assertThat(Judge.faults(new Trial(one.lattice(), NodeStyle.EXACT, fineness), Meshed.of(two, NodeStyle.EXACT, 0.02)))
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
