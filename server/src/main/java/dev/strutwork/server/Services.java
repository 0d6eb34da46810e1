package dev.strutwork.server;

import io.grpc.ServerBuilder;
import io.grpc.protobuf.services.HealthStatusManager;
import jakarta.inject.Inject;

/** What a server offers on any transport. */
final class Services implements AutoCloseable {
  private final HealthStatusManager health = new HealthStatusManager();

  @Inject
  Services() {}

  void addTo(ServerBuilder<?> builder) {
    builder.addService(health.getHealthService());
  }

  @Override
  public void close() {
    health.enterTerminalState();
  }
}
