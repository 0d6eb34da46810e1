package dev.strutwork.server;

import dev.strutwork.kernels.work.BadInputException;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.RejectedExecutionException;

/** Turns whatever ended a call into the status that its client sees. */
final class Failures {
  /** Keeps a description within the 8 KiB of trailers that stock clients accept. */
  private static final int LONGEST_DESCRIPTION = 2000;

  private Failures() {}

  static Status statusOf(Throwable failure) {
    if (failure instanceof StatusRuntimeException refusal) {
      return refusal.getStatus();
    }
    if (failure instanceof BadInputException) {
      return Status.INVALID_ARGUMENT.withDescription(describe(failure));
    }
    if (failure instanceof CancellationException) {
      return Status.CANCELLED.withDescription("the call was cancelled");
    }
    if (failure instanceof RejectedExecutionException) {
      return Status.UNAVAILABLE.withDescription("the server is stopping");
    }
    if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
      return Status.RESOURCE_EXHAUSTED.withDescription(
          "out of memory with a heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MiB; give Java a larger heap (-Xmx), or use a coarser chord error or fewer"
              + " threads");
    }
    System.getLogger(Failures.class.getPackageName())
        .log(System.Logger.Level.ERROR, "a call failed", failure);
    return Status.INTERNAL.withDescription(describe(failure));
  }

  private static String describe(Throwable failure) {
    String text = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    return text.length() <= LONGEST_DESCRIPTION
        ? text
        : text.substring(0, LONGEST_DESCRIPTION) + "...";
  }
}
