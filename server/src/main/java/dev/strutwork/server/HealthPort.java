package dev.strutwork.server;

import dev.strutwork.v1.LatticeServiceGrpc;
import io.grpc.InsecureServerCredentials;
import io.grpc.Server;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.TimeUnit;

/**
 * gRPC's health service and nothing else, in plain text, for probes that cannot speak TLS or show a
 * certificate. Thread-safe.
 */
public final class HealthPort implements AutoCloseable {
  private static final int MOST_STREAMS = 4;
  private static final int LONGEST_MESSAGE_BYTES = 1024;
  private static final long IDLE_CONNECTION_SECONDS = 60;

  private final HealthStatusManager health = new HealthStatusManager();
  private final Server server;

  /**
   * Starts to say SERVING, so open it once the server listens. The caller closes it.
   *
   * @throws IOException if the address cannot be bound
   */
  public HealthPort(InetSocketAddress address) throws IOException {
    health.setStatus(LatticeServiceGrpc.SERVICE_NAME, ServingStatus.SERVING);
    server =
        NettyServerBuilder.forAddress(address, InsecureServerCredentials.create())
            .directExecutor()
            .maxConcurrentCallsPerConnection(MOST_STREAMS)
            .maxInboundMessageSize(LONGEST_MESSAGE_BYTES)
            .maxConnectionIdle(IDLE_CONNECTION_SECONDS, TimeUnit.SECONDS)
            .addService(health.getHealthService())
            .build()
            .start();
  }

  public int port() {
    return server.getPort();
  }

  /** Says NOT_SERVING from now on. */
  public void withdraw() {
    health.enterTerminalState();
  }

  @Override
  public void close() {
    server.shutdownNow();
  }
}
