package dev.strutwork.kernels.work;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;

/** One job's view of the thread pool: parallel loops that nest, report progress and cancel. */
public final class Workers {
  private final ForkJoinPool pool;
  private final Monitor monitor;

  public Workers(ForkJoinPool pool, Monitor monitor) {
    this.pool = pool;
    this.monitor = monitor;
  }

  public Monitor monitor() {
    return monitor;
  }

  public Budget budget() {
    return monitor.budget();
  }

  /** Throws {@link CancellationException} if the job has been cancelled. */
  public void checkCancelled() {
    if (monitor.cancelled()) {
      throw new CancellationException("the job was cancelled");
    }
  }

  /**
   * Runs a body for each index below {@code count}, {@code grain} consecutive indices at a time.
   */
  public void forEach(int count, int grain, IntConsumer body) {
    forEach(count, grain, () -> body);
  }

  /**
   * The same, with one body for each thread, so that it can own scratch space. If any index fails,
   * this throws the failure of the lowest such index, whatever the number of threads.
   */
  public void forEach(int count, int grain, Supplier<IntConsumer> bodies) {
    forEach(count, grain, bodies, false);
  }

  /**
   * Runs a body for each index of a short loop. A caller outside the pool takes the place of one of
   * its threads, and so waits for none to wake.
   */
  public void share(int count, IntConsumer body) {
    forEach(count, 1, () -> body, true);
  }

  private void forEach(int count, int grain, Supplier<IntConsumer> bodies, boolean shared) {
    int chunks = (int) ((count + (long) grain - 1) / grain);
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Failure> first = new AtomicReference<>();
    Runnable loop =
        () -> {
          IntConsumer body = bodies.get();
          while (first.get() == null) {
            int chunk = next.getAndIncrement();
            if (chunk >= chunks) {
              return;
            }
            try {
              checkCancelled();
              int end = (int) Math.min(count, (chunk + 1L) * grain);
              for (int i = chunk * grain; i < end; i++) {
                body.accept(i);
              }
            } catch (RuntimeException e) {
              first.accumulateAndGet(
                  new Failure(chunk, e), (a, b) -> a != null && a.chunk < b.chunk ? a : b);
            }
          }
        };
    if (chunks <= 1) {
      loop.run();
    } else {
      ForkJoinTask<?>[] tasks = new ForkJoinTask<?>[Math.min(chunks, pool.getParallelism())];
      for (int i = 0; i < tasks.length; i++) {
        tasks[i] = ForkJoinTask.adapt(loop);
      }
      if (ForkJoinTask.inForkJoinPool()) {
        ForkJoinTask.invokeAll(tasks);
      } else if (shared) {
        List<ForkJoinTask<?>> helpers = Arrays.asList(tasks).subList(1, tasks.length);
        helpers.forEach(pool::execute);
        loop.run();
        helpers.forEach(ForkJoinTask::join);
      } else {
        pool.invoke(ForkJoinTask.adapt(() -> ForkJoinTask.invokeAll(tasks)));
      }
    }
    Failure failure = first.get();
    if (failure != null) {
      throw failure.cause;
    }
  }

  /**
   * The results of a function of each index below {@code count}, in order. Only a few are computed
   * ahead of the reader, so a reader that stops holds little memory and no thread.
   */
  public <T> Iterator<T> inOrder(int count, IntFunction<T> function) {
    return new Iterator<>() {
      private final Queue<ForkJoinTask<Supplier<T>>> ahead = new ArrayDeque<>();
      private int started;

      @Override
      public boolean hasNext() {
        return started < count || !ahead.isEmpty();
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        while (started < count && ahead.size() <= 2 * pool.getParallelism()) {
          int index = started++;
          ahead.add(pool.submit(() -> outcome(function, index)));
        }
        return ahead.remove().join().get();
      }
    };
  }

  /**
   * Carries a failure to the reader as it is; a task would hand over a copy without its message.
   */
  private <T> Supplier<T> outcome(IntFunction<T> function, int index) {
    try {
      checkCancelled();
      T result = function.apply(index);
      return () -> result;
    } catch (RuntimeException e) {
      return () -> {
        throw e;
      };
    }
  }

  /** The items of one iterator after another, each touched only when its turn comes. */
  public static <T> Iterator<T> flatten(Iterator<? extends Iterator<T>> iterators) {
    return flatten(iterators, iterator -> iterator);
  }

  /** The same, with an iterator made from each of some sources. */
  public static <S, T> Iterator<T> flatten(Iterator<S> sources, Function<S, Iterator<T>> items) {
    return new Iterator<>() {
      private Iterator<T> current = Collections.emptyIterator();

      @Override
      public boolean hasNext() {
        while (!current.hasNext() && sources.hasNext()) {
          current = items.apply(sources.next());
        }
        return current.hasNext();
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        return current.next();
      }
    };
  }

  private record Failure(int chunk, RuntimeException cause) {}
}
