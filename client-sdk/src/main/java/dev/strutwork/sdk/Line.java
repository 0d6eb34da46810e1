package dev.strutwork.sdk;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ConnectivityState;
import io.grpc.Deadline;
import io.grpc.Grpc;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The way to one server, which all of a client's calls share. */
final class Line {
  private static final Metadata.Key<String> AUTHORIZATION =
      Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER);

  /** A silent connection is pinged so often, to find a server that vanished without a word. */
  private static final int PING_SECONDS = 60;

  private final Channel channel;
  private final @Nullable ManagedChannel owned;
  private final @Nullable String token;
  private volatile boolean reached;

  private Line(Channel channel, @Nullable ManagedChannel owned, @Nullable String token) {
    this.channel = channel;
    this.owned = owned;
    this.token = token;
  }

  static Line on(Channel channel) {
    return new Line(channel, null, null);
  }

  static Line to(String address, Credentials credentials) {
    String problem = "server address is \"" + address + "\"; it must be HOST:PORT";
    int colon = address.lastIndexOf(':');
    String port = address.substring(colon + 1);
    if (colon < 1 || !port.matches("[1-9][0-9]{0,4}") || Integer.parseInt(port) > 0xffff) {
      throw new BadInputException(problem + ", with a port from 1 to 65535");
    }
    String host = address.substring(0, colon);
    if (!host.matches("[\\w.-]+|\\[[\\w:.%]+]")) {
      throw new BadInputException(problem);
    }
    try {
      ManagedChannel channel =
          Grpc.newChannelBuilderForAddress(host, Integer.parseInt(port), credentials.toward(host))
              .keepAliveTime(PING_SECONDS, TimeUnit.SECONDS)
              .build();
      return new Line(channel, channel, credentials.token());
    } catch (IllegalArgumentException e) {
      throw new BadInputException(problem, e);
    }
  }

  <Q, R, T> Exchange<Q, R, T> call(
      Exchange.Request<Q, R, T> request, @Nullable Deadline deadline, Runnable onNews) {
    // After a failed connection a channel refuses calls for up to two minutes. An idle one dials.
    if (owned != null && owned.getState(false) == ConnectivityState.TRANSIENT_FAILURE) {
      owned.enterIdle();
    }
    Metadata headers = new Metadata();
    if (token != null) {
      headers.put(AUTHORIZATION, "Bearer " + token);
    }
    CallOptions options = CallOptions.DEFAULT.withDeadline(deadline);
    Exchange<Q, R, T> exchange =
        new Exchange<>(request, channel.newCall(request.method(), options), onNews);
    exchange.start(headers);
    return exchange;
  }

  void markReached() {
    reached = true;
  }

  /** Whether a server has ever answered here. */
  boolean wasReached() {
    return reached;
  }

  boolean isClosed() {
    return channel instanceof ManagedChannel managed && managed.isShutdown();
  }

  void close() {
    if (owned != null) {
      owned.shutdownNow();
    }
  }
}
