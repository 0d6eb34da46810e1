package dev.strutwork.server;

import dev.strutwork.kernels.work.Monitor;
import dev.strutwork.v1.Progress;
import io.grpc.stub.ServerCallStreamObserver;
import java.util.Iterator;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The response stream of one call, and the monitor of its work.
 *
 * <p>Messages are drawn from an iterator only as fast as the client takes them. While the client is
 * not ready, the call holds one message and no thread. Progress is dropped, never queued.
 */
final class Answer<R> implements Monitor {
  private static final long PROGRESS_INTERVAL_NANOS = TimeUnit.MILLISECONDS.toNanos(100);

  private final ServerCallStreamObserver<R> call;
  private final Executor executor;
  private final Function<Progress, R> progressMessage;

  /** Guards the call, which is not thread-safe. */
  private final ReentrantLock sending = new ReentrantLock();

  /** Wake-ups that are not yet served. The one that raises it from zero starts the pump. */
  private final AtomicInteger wakeUps = new AtomicInteger();

  private volatile @Nullable Iterator<R> messages;
  private volatile boolean ended;
  private volatile long nextProgressNanos = System.nanoTime();

  /** Made and not yet sent. Only the pump touches it. */
  private @Nullable R pending;

  private Answer(
      ServerCallStreamObserver<R> call, Executor executor, Function<Progress, R> progressMessage) {
    this.call = call;
    this.executor = executor;
    this.progressMessage = progressMessage;
  }

  /** Takes over a call. gRPC allows this only before the service method returns. */
  static <R> Answer<R> to(
      ServerCallStreamObserver<R> call, Executor executor, Function<Progress, R> progressMessage) {
    Answer<R> answer = new Answer<>(call, executor, progressMessage);
    call.setOnReadyHandler(answer::wake);
    call.setOnCancelHandler(answer::abandon);
    return answer;
  }

  /** Starts to send, and returns at once. The iterator may block; it runs on the executor. */
  void send(Iterator<R> all) {
    messages = all;
    wake();
  }

  /** Ends the call with the status for a failure, unless it has ended. */
  void fail(Throwable failure) {
    messages = null; // First, as the failure may be a lack of memory.
    end(() -> call.onError(Failures.statusOf(failure).asRuntimeException()));
  }

  /** True once the call has ended in any way, so that work done ahead for it stops too. */
  @Override
  public boolean cancelled() {
    return ended;
  }

  @Override
  public void progress(String stage, long done, long total) {
    long now = System.nanoTime();
    if (now - nextProgressNanos < 0 || !sending.tryLock()) {
      return;
    }
    try {
      if (!ended && now - nextProgressNanos >= 0 && call.isReady()) {
        nextProgressNanos = now + PROGRESS_INTERVAL_NANOS;
        call.onNext(
            progressMessage.apply(
                Progress.newBuilder().setStage(stage).setDone(done).setTotal(total).build()));
      }
    } finally {
      sending.unlock();
    }
  }

  private void abandon() {
    ended = true;
    messages = null;
  }

  private void wake() {
    if (messages != null && wakeUps.getAndIncrement() == 0) {
      executor.execute(this::pump);
    }
  }

  private void pump() {
    try {
      for (int seen = wakeUps.get(); seen != 0; seen = wakeUps.addAndGet(-seen)) {
        sendWhileReady();
      }
    } catch (RuntimeException | Error e) {
      pending = null;
      fail(e);
    }
  }

  private void sendWhileReady() {
    for (Iterator<R> source = messages; source != null && !ended; source = messages) {
      if (pending == null) {
        if (!source.hasNext()) {
          end(call::onCompleted);
          return;
        }
        pending = source.next();
      }
      if (!offer(pending)) {
        return;
      }
      pending = null;
    }
  }

  private boolean offer(R message) {
    sending.lock();
    try {
      boolean ready = !ended && call.isReady();
      if (ready) {
        call.onNext(message);
      }
      return ready;
    } finally {
      sending.unlock();
    }
  }

  private void end(Runnable close) {
    sending.lock();
    try {
      if (!ended) {
        abandon();
        close.run();
      }
    } finally {
      sending.unlock();
    }
  }
}
