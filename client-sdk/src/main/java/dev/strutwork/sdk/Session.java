package dev.strutwork.sdk;

import dev.strutwork.v1.Progress;
import io.grpc.Context;
import io.grpc.Deadline;
import io.grpc.StatusException;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * One run of a plan, over as many calls as it takes. It never blocks, so that the blocking and the
 * asynchronous forms can both drive it.
 *
 * <p>A batch is counted as it is handed out, and a new call starts from that count. The last
 * response is held back until its call has ended well, so it too is handed out once.
 */
final class Session<T> {
  /** Behind a balancer the model may land on one replica, and be asked of another. */
  static final int MOST_UPLOADS_IN_A_ROW = 3;

  private final Line line;
  private final Plan<T> plan;
  private final Retries retries;
  private final @Nullable Deadline deadline;
  private final Runnable onNews;
  private final Context context = Context.current();

  private @Nullable Exchange<?, ?, T> exchange;
  private @Nullable T last;
  private long batches;
  private int failuresInARow;
  private int uploadsInARow;
  private volatile boolean pausing;
  private volatile boolean cancelled;

  /** Runs {@code onNews}, on any thread, whenever {@link #poll} is worth calling again. */
  Session(Line line, Plan<T> plan, Retries retries, @Nullable Duration timeout, Runnable onNews) {
    this.line = line;
    this.plan = plan;
    this.retries = retries;
    this.onNews = onNews;
    deadline =
        timeout == null
            ? null
            : Deadline.after(TimeUnit.NANOSECONDS.convert(timeout), TimeUnit.NANOSECONDS);
  }

  /**
   * The next response, or null if there is none yet. It is not to be called again once it has
   * thrown, or given the last response.
   */
  synchronized @Nullable T poll() {
    while (true) {
      if (cancelled) {
        throw new CancellationException("the job was cancelled");
      }
      if (pausing) {
        return null;
      }
      Exchange<?, ?, T> call = exchange == null ? dial() : exchange;
      T response = call.take();
      if (response != null) {
        response = accept(response);
      } else if (call.isOver()) {
        exchange = null;
        response = conclude(call);
      } else if (!call.send()) {
        return null;
      }
      if (response != null) {
        return response;
      }
    }
  }

  boolean isLast(T response) {
    return plan.kindOf(response) == Plan.Kind.LAST;
  }

  /** Ends whatever call is open. Any thread may do so, at any time. */
  void cancel() {
    cancelled = true;
    Exchange<?, ?, T> call;
    synchronized (this) {
      call = exchange;
      exchange = null;
    }
    if (call != null) {
      call.cancel();
    }
  }

  private Exchange<?, ?, T> dial() {
    Context outer = context.attach();
    try {
      last = null;
      exchange = line.call(plan.request(batches), deadline, onNews);
      return exchange;
    } finally {
      context.detach(outer);
    }
  }

  private @Nullable T accept(T response) {
    if (last != null) {
      throw new StrutworkException("the server went on sending after its summary", null);
    }
    return switch (plan.kindOf(response)) {
      case PROGRESS -> response;
      case BATCH -> {
        batches++;
        failuresInARow = 0;
        uploadsInARow = 0;
        yield response;
      }
      case LAST -> {
        last = response;
        yield null;
      }
      case UNKNOWN -> null;
    };
  }

  private @Nullable T conclude(Exchange<?, ?, T> call) {
    if (call.wasConnected()) {
      line.markReached();
    }
    StatusException status = call.failure();
    if (status != null) {
      return recover(new Ending(status, call.wasConnected()).toException());
    }
    if (last == null || call.isUploading()) {
      throw new StrutworkException(
          "the server ended the call "
              + (last == null ? "without a summary" : "before the upload was over")
              + ", so its result is incomplete",
          null);
    }
    return plan.completes(last) ? last : null;
  }

  private @Nullable T recover(StrutworkException failure) {
    if (failure instanceof ModelNotFoundException
        && uploadsInARow++ < MOST_UPLOADS_IN_A_ROW
        && plan.restoresModel()) {
      return null;
    }
    boolean mayPass =
        failure instanceof ServerUnavailableException || failure instanceof ServerBusyException;
    if (!mayPass || !line.wasReached() || line.isClosed() || failuresInARow >= retries.count()) {
      throw failure;
    }
    pause(retries.pauseNanos(failuresInARow++, failure.retryDelay().orElse(Duration.ZERO)));
    return plan.progress(
        Progress.newBuilder()
            .setStage(Retries.STAGE)
            .setDone(failuresInARow)
            .setTotal(retries.count())
            .build());
  }

  /** A pause ends at the deadline, where the next call fails at once. */
  private void pause(long nanos) {
    long left = deadline == null ? nanos : deadline.timeRemaining(TimeUnit.NANOSECONDS);
    pausing = true;
    CompletableFuture.delayedExecutor(Math.min(nanos, left), TimeUnit.NANOSECONDS)
        .execute(
            () -> {
              pausing = false;
              onNews.run();
            });
  }
}
