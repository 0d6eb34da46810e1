package dev.strutwork.kernels.work;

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
import dev.strutwork.kernels.space.ChordError;
import dev.strutwork.kernels.space.Fineness;
import dev.strutwork.kernels.space.Hash;
import dev.strutwork.kernels.space.Placement;
import dev.strutwork.kernels.space.Resolution;
import dev.strutwork.kernels.space.Triangle;
import dev.strutwork.kernels.space.Trig;
import dev.strutwork.kernels.space.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.TimeUnit;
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

class WorkersTest {
  private final ForkJoinPool pool = new ForkJoinPool(3);

  @Test
  void theFailureOfTheLowestIndexIsTheOneThrown() {
    assertThatThrownBy(
            () ->
                new Workers(pool, Monitor.NONE)
                    .forEach(
                        1000,
                        1,
                        i -> {
                          if (i >= 40) {
                            throw new BadInputException("item " + i);
                          }
                        }))
        .hasMessage("item 40");
  }

  @Test
  void aReaderThatStopsHoldsBackTheWork() {
    AtomicInteger started = new AtomicInteger();
    Iterator<Integer> results = new Workers(pool, Monitor.NONE).inOrder(1000, i -> {started.incrementAndGet(); return i;});
    assertThat(List.of(results.next(), results.next())).containsExactly(0, 1);
    assertThat(pool.awaitQuiescence(1, TimeUnit.MINUTES)).isTrue();
    assertThat(started.get()).isLessThan(12);
  }

  @Test
  void cancellingStopsALoop() {
    AtomicInteger done = new AtomicInteger();
    Monitor impatient =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return done.get() >= 10;
          }
        };
    assertThatThrownBy(() -> new Workers(pool, impatient).forEach(1000, 1, i -> done.incrementAndGet())).isInstanceOf(CancellationException.class);
    assertThat(done.get()).isLessThan(20);
  }
}
