package dev.strutwork.benchmarks;

import dev.strutwork.kernels.work.Monitor;
import dev.strutwork.kernels.work.Workers;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.function.Function;

/** Runs a job on one fresh thread, and takes the processor time that it used there. */
final class CpuClock {
  private CpuClock() {}

  record Timed<T>(T result, double seconds) {}

  static <T> Timed<T> time(Function<Workers, T> job) {
    Queue<Thread> threads = new ConcurrentLinkedQueue<>();
    ForkJoinPool pool =
        new ForkJoinPool(
            1,
            owner -> {
              ForkJoinWorkerThread thread =
                  ForkJoinPool.defaultForkJoinWorkerThreadFactory.newThread(owner);
              threads.add(thread);
              return thread;
            },
            null,
            false);
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    try {
      // The caller's share counts too, since a thread that waits for a task may run it.
      long before = clock.getCurrentThreadCpuTime();
      T result = job.apply(new Workers(pool, Monitor.NONE));
      long nanos = clock.getCurrentThreadCpuTime() - before;
      for (Thread thread : threads) {
        nanos += clock.getThreadCpuTime(thread.getId());
      }
      return new Timed<>(result, nanos / 1e9);
    } finally {
      pool.shutdownNow();
    }
  }
}
