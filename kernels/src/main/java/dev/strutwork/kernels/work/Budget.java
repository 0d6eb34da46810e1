package dev.strutwork.kernels.work;

import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * What a job may cost. A budget may end a job by throwing, but never changes its result. Any thread
 * may call it.
 */
public interface Budget {
  /** Allows whatever fits in memory. */
  Budget UNLIMITED = new Budget() {};

  /** A count whose square is the cost of some step. */
  enum Crowd {
    /** The struts that end at one node. */
    DEGREE,
    /** The struts and balls that touch one place on another, with which they share no node. */
    OVERLAPS
  }

  /** The largest crowd that is allowed. */
  default long most(Crowd crowd) {
    return Long.MAX_VALUE;
  }

  /**
   * What to throw at a larger one.
   *
   * @param finding a clause that names the place and the count
   */
  default RuntimeException refusal(Crowd crowd, String finding) {
    return new BadInputException(finding);
  }

  /** Accounts for memory that is held until the model is built, and that no count foretells. */
  default void hold(long bytes) {}

  /** Runs a step that needs about so much scratch memory, and starts no parallel work. */
  default <T> T borrow(long bytes, Supplier<T> step) {
    return step.get();
  }

  /** The memory that one model's node cells may take. The rest wait in a temporary file. */
  default long cellBytes() {
    return Runtime.getRuntime().maxMemory() / 8;
  }

  /** The folder for that file. */
  default Path spillFolder() {
    return Path.of(System.getProperty("java.io.tmpdir"));
  }

  /** The most triangles of one knot that may be kept, to save making them twice. */
  default long keptTriangles() {
    return Long.MAX_VALUE;
  }
}
