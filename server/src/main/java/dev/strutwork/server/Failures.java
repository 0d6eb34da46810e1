package dev.strutwork.server;

import dev.strutwork.kernels.work.BadInputException;
import dev.strutwork.kernels.work.SpillException;
import dev.strutwork.server.Refusal.Reason;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.RejectedExecutionException;

/** Turns whatever ended a call into the status that its client sees. */
final class Failures {
  private Failures() {}

  /** The status for a failure of a call whose options have the given path. */
  static StatusRuntimeException statusOf(Throwable failure, String optionsPath) {
    return failure instanceof CancellationException
        ? Status.CANCELLED.withDescription("the call was cancelled").asRuntimeException()
        : refusal(failure, optionsPath).toStatus();
  }

  private static Refusal refusal(Throwable failure, String optionsPath) {
    if (failure instanceof Refusal refusal) {
      return refusal;
    }
    String text = failure.getMessage() == null ? failure.toString() : failure.getMessage();
    if (failure instanceof BadInputException) {
      return new Refusal(Reason.BAD_INPUT, text, Fields.blamedBy(text, optionsPath));
    }
    if (failure instanceof SpillException) {
      return new Refusal(Reason.LIMIT_EXCEEDED, text, "", "disk", 0);
    }
    if (failure instanceof RejectedExecutionException) {
      return Refusal.stopping();
    }
    if (failure instanceof OutOfMemoryError || failure.getCause() instanceof OutOfMemoryError) {
      long heap = Runtime.getRuntime().maxMemory();
      String description =
          "out of memory with a heap of "
              + Refusal.mebibytes(heap)
              + "; give Java a larger heap (-Xmx), or use a coarser chord error or fewer threads";
      return new Refusal(Reason.LIMIT_EXCEEDED, description, "", "heap", heap);
    }
    System.getLogger(Failures.class.getPackageName())
        .log(System.Logger.Level.ERROR, "a call failed", failure);
    return new Refusal(Reason.INTERNAL, text, "");
  }
}
