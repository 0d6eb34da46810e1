package dev.strutwork.kernels.work;

/** Watches a job. Its methods are called from any thread, often, and must not block. */
public interface Monitor {
  /** Ignores progress and never cancels. */
  Monitor NONE = new Monitor() {};

  /** Reports that {@code done} of a stage's {@code total} items are finished. */
  default void progress(String stage, long done, long total) {}

  /** Once this is true, the job soon ends with a {@code CancellationException}. */
  default boolean cancelled() {
    return false;
  }

  /** What the job may cost. */
  default Budget budget() {
    return Budget.UNLIMITED;
  }
}
