package dev.strutwork.sdk;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * One call, driven from the caller's thread with flow control both ways.
 *
 * <p>It sends only while the transport is ready, and asks for one more response only when it has
 * handled one. Responses come before uploading, so a server that answers early never deadlocks it.
 */
final class Exchange<Q, R> extends ClientCall.Listener<R> {
  /**
   * Responses that may wait for the handler: enough to keep the server busy, and 32 MiB at most.
   */
  static final int WINDOW = 8;

  /** Hands a response on, and returns the call's summary if that is what it holds. */
  interface Dispatcher<R, S> {
    @Nullable S dispatch(R response) throws IOException;
  }

  private final ClientCall<Q, R> call;

  /** Such a call is never told that it is ready. */
  private final boolean singleRequest;

  private final Queue<R> responses = new ArrayDeque<>();
  private @Nullable Status status;
  private @Nullable Metadata trailers;
  private boolean news;

  Exchange(Channel channel, MethodDescriptor<Q, R> method) {
    call = channel.newCall(method, CallOptions.DEFAULT);
    singleRequest = method.getType().clientSendsOneMessage();
  }

  <S> S run(Iterator<Q> requests, Dispatcher<R, S> dispatcher) throws IOException {
    call.start(this, new Metadata());
    try {
      call.request(WINDOW);
      return converse(requests, dispatcher);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the call was interrupted");
    } finally {
      if (!isClosed()) {
        call.cancel("the client gave up the call", null);
      }
    }
  }

  private <S> S converse(Iterator<Q> requests, Dispatcher<R, S> dispatcher)
      throws IOException, InterruptedException {
    S summary = null;
    boolean uploading = true;
    while (true) {
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
      R response;
      synchronized (this) {
        news = false;
        response = responses.poll();
        if (response == null && status != null) {
          if (!status.isOk()) {
            throw failure(status, trailers);
          }
          if (summary == null || uploading) {
            throw new StrutworkException(
                "the server ended the call "
                    + (summary == null ? "without a summary" : "before the upload was over")
                    + ", so its result is incomplete",
                null);
          }
          return summary;
        }
      }
      if (response != null) {
        if (summary != null) {
          throw new StrutworkException("the server went on sending after its summary", null);
        }
        summary = dispatcher.dispatch(response);
        call.request(1);
      } else if (uploading && (singleRequest || call.isReady())) {
        call.sendMessage(requests.next());
        if (!requests.hasNext()) {
          call.halfClose();
          uploading = false;
        }
      } else {
        awaitNews();
      }
    }
  }

  private static StrutworkException failure(Status status, @Nullable Metadata trailers) {
    String description = status.getDescription();
    String text = description == null ? status.getCode().name() : description;
    Exception cause = status.asException(trailers);
    Throwable reason = status.getCause();
    String detail = reason == null || reason.getMessage() == null ? "" : ": " + reason.getMessage();
    return switch (status.getCode()) {
      case INVALID_ARGUMENT -> new BadInputException(text, cause);
      case NOT_FOUND -> new ModelNotFoundException(text, cause);
      case FAILED_PRECONDITION -> new BackendUnavailableException(text, cause);
      case UNAVAILABLE ->
          new ServerUnavailableException("the server is unavailable: " + text + detail, cause);
      default ->
          new StrutworkException(
              "the call failed with "
                  + status.getCode()
                  + (description == null ? "" : ": " + description)
                  + detail,
              cause);
    };
  }

  private synchronized boolean isClosed() {
    return status != null;
  }

  private synchronized void awaitNews() throws InterruptedException {
    while (!news) {
      wait();
    }
  }

  private synchronized void announce() {
    news = true;
    notifyAll();
  }

  @Override
  public synchronized void onMessage(R response) {
    responses.add(response);
    announce();
  }

  @Override
  public void onReady() {
    announce();
  }

  @Override
  public synchronized void onClose(Status status, Metadata trailers) {
    this.status = status;
    this.trailers = trailers;
    announce();
  }
}
