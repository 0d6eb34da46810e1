package dev.strutwork.kernels.work;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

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
  void theCallerOfASharedLoopStandsInForOneThread() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Phaser together = new Phaser(pool.getParallelism());
    new Workers(pool, Monitor.NONE)
        .share(
            pool.getParallelism(),
            i -> {
              threads.add(Thread.currentThread());
              together.arriveAndAwaitAdvance();
            });
    assertThat(threads).hasSize(pool.getParallelism()).contains(Thread.currentThread());
  }

  @Test
  void aReaderThatStopsHoldsBackTheWork() {
    AtomicInteger started = new AtomicInteger();
    Iterator<Integer> results =
        new Workers(pool, Monitor.NONE)
            .inOrder(
                1000,
                i -> {
                  started.incrementAndGet();
                  return i;
                });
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
    assertThatThrownBy(
            () -> new Workers(pool, impatient).forEach(1000, 1, i -> done.incrementAndGet()))
        .isInstanceOf(CancellationException.class);
    assertThat(done.get()).isLessThan(20);
  }
}
