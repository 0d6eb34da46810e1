package dev.strutwork.sdk;

import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusException;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.Queue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One gRPC call, with flow control both ways. It never blocks, and one thread drives it at a time.
 *
 * <p>It sends only while the transport is ready, and asks for one more response only when the last
 * has been dealt with. Responses come before uploading, so a server that answers early never
 * deadlocks it.
 */
final class Exchange<Q, R, T> extends ClientCall.Listener<R> {
  /** Responses that may wait to be taken: enough to keep the server busy, and 32 MiB at most. */
  static final int WINDOW = 8;

  /** What to call with what, and how to read each response. */
  record Request<Q, R, T>(
      MethodDescriptor<Q, R> method, Iterator<Q> messages, Function<R, T> reader) {}

  private final Request<Q, R, T> request;
  private final ClientCall<Q, R> call;
  private final Runnable onNews;
  private boolean uploading = true;
  private boolean owesRequest;

  private final Queue<R> responses = new ArrayDeque<>();
  private @Nullable Status status;
  private @Nullable Metadata trailers;
  private volatile boolean connected;

  /** Runs {@code onNews}, on any thread, whenever there may be something to take or send. */
  Exchange(Request<Q, R, T> request, ClientCall<Q, R> call, Runnable onNews) {
    this.request = request;
    this.call = call;
    this.onNews = onNews;
  }

  void start(Metadata headers) {
    call.start(this, headers);
    call.request(WINDOW);
  }

  /** The next response, if one has come. */
  @Nullable T take() {
    if (owesRequest) {
      owesRequest = false;
      call.request(1);
    }
    R response;
    synchronized (this) {
      response = responses.poll();
    }
    if (response == null) {
      return null;
    }
    owesRequest = true;
    return request.reader().apply(response);
  }

  /** Sends one more message, if there is one and the transport has room for it. */
  boolean send() {
    // A call that has a single request is never told that it is ready.
    if (!uploading || !(request.method().getType().clientSendsOneMessage() || call.isReady())) {
      return false;
    }
    call.sendMessage(request.messages().next());
    if (!request.messages().hasNext()) {
      call.halfClose();
      uploading = false;
    }
    return true;
  }

  /** Whether the call has ended, and all of its responses have been taken. */
  synchronized boolean isOver() {
    return status != null && responses.isEmpty();
  }

  synchronized @Nullable StatusException failure() {
    return status == null || status.isOk() ? null : status.asException(trailers);
  }

  boolean isUploading() {
    return uploading;
  }

  /** Whether the call got as far as a working connection. */
  boolean wasConnected() {
    return connected;
  }

  void cancel() {
    call.cancel("the client gave up the call", null);
  }

  @Override
  public void onHeaders(Metadata headers) {
    connected = true;
  }

  @Override
  public void onMessage(R response) {
    synchronized (this) {
      responses.add(response);
    }
    onNews.run();
  }

  @Override
  public void onReady() {
    connected = true;
    onNews.run();
  }

  @Override
  public void onClose(Status status, Metadata trailers) {
    if (!trailers.keys().isEmpty()) {
      connected = true;
    }
    synchronized (this) {
      this.status = status;
      this.trailers = trailers;
    }
    onNews.run();
  }
}
