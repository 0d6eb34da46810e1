package dev.strutwork.integration.service;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.Hashing;
import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.rpc.BadRequest;
import com.google.rpc.ErrorInfo;
import com.google.rpc.RetryInfo;
import dev.strutwork.v1.BuildRequest;
import dev.strutwork.v1.BuildResponse;
import dev.strutwork.v1.LatticeServiceGrpc;
import dev.strutwork.v1.Summary;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;

/** A call to Build with no SDK. It stalls after its first batch, until it is told to read on. */
final class RawCall extends ClientCall.Listener<BuildResponse> {
  private final ClientCall<BuildRequest, BuildResponse> call;
  private final List<String> batches = new CopyOnWriteArrayList<>();
  private final CompletableFuture<Boolean> begun = new CompletableFuture<>();
  private final CompletableFuture<Status> status = new CompletableFuture<>();
  private volatile Metadata trailers;
  private volatile Summary summary;

  /** Opens the call, and sends nothing. */
  RawCall(Channel channel) {
    call =
        channel.newCall(
            LatticeServiceGrpc.getBuildMethod(),
            CallOptions.DEFAULT.withDeadlineAfter(2 * Served.PATIENCE_SECONDS, TimeUnit.SECONDS));
    call.start(this, new Metadata());
    call.request(1);
  }

  static RawCall build(Channel channel, List<BuildRequest> upload) {
    return new RawCall(channel).send(upload).halfClose();
  }

  RawCall send(List<BuildRequest> messages) {
    messages.forEach(call::sendMessage);
    return this;
  }

  RawCall halfClose() {
    call.halfClose();
    return this;
  }

  /** Waits for the first batch, or the end. */
  RawCall begun() {
    begun.join();
    return this;
  }

  void cancel() {
    call.cancel("the test cancels", null);
  }

  /** Reads to the end. */
  Status status() {
    if (!status.isDone()) {
      call.request(1 << 20);
    }
    return status.join();
  }

  /** A hash of each batch so far. */
  List<String> batches() {
    return batches;
  }

  /** Reads to the end, which must be a success. */
  RawCall succeeded() {
    assertThat(status().getCode()).as("%s", status()).isEqualTo(Status.Code.OK);
    assertThat(summary).isNotNull();
    return this;
  }

  Summary summary() {
    return succeeded().summary;
  }

  String reason() {
    return detail(ErrorInfo.class).map(ErrorInfo::getReason).orElse("");
  }

  /** Requires a refusal for good, which blames a field unless that is empty. */
  void assertPast(String limit, long value, String field) {
    assertExhausted("LIMIT_EXCEEDED", limit, value);
    assertThat(detail(BadRequest.class).map(bad -> bad.getFieldViolations(0).getField()).orElse(""))
        .isEqualTo(field);
    assertThat(detail(RetryInfo.class)).isEmpty();
  }

  void assertBusy(String limit, long value) {
    assertExhausted("SERVER_BUSY", limit, value);
    assertThat(detail(RetryInfo.class)).isPresent();
  }

  private void assertExhausted(String reason, String limit, long value) {
    assertThat(status().getCode()).as("%s", status()).isEqualTo(Status.Code.RESOURCE_EXHAUSTED);
    assertThat(status().getDescription()).contains(limit);
    assertThat(reason()).isEqualTo(reason);
    assertThat(detail(ErrorInfo.class).orElseThrow().getMetadataMap())
        .isEqualTo(Map.of("limit", limit, "value", Long.toString(value)));
  }

  <T extends Message> Optional<T> detail(Class<T> type) {
    for (Any detail : StatusProto.fromStatusAndTrailers(status(), trailers).getDetailsList()) {
      if (detail.is(type)) {
        try {
          return Optional.of(detail.unpack(type));
        } catch (InvalidProtocolBufferException e) {
          throw new AssertionError(e);
        }
      }
    }
    return Optional.empty();
  }

  @Override
  public void onMessage(BuildResponse message) {
    if (message.hasProgress()) {
      call.request(1);
    } else if (message.hasSummary()) {
      summary = message.getSummary();
    } else {
      batches.add(Hashing.sha256().hashBytes(message.toByteArray()).toString());
      begun.complete(true);
    }
  }

  @Override
  public void onClose(Status end, Metadata trailers) {
    this.trailers = trailers;
    status.complete(end);
    begun.complete(false);
  }
}
