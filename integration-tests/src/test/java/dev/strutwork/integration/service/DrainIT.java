package dev.strutwork.integration.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import com.google.rpc.RetryInfo;
import dev.strutwork.server.ServerSettings;
import dev.strutwork.server.StrutworkServer;
import io.grpc.Channel;
import io.grpc.Status;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;

@Execution(CONCURRENT)
class DrainIT {
  @Test
  void sigtermLetsOpenCallsFinishAndTurnsNewOnesAway() throws Exception {
    try (Served server = new Served("--drain-time", 3600)) {
      Channel channel = server.connect();
      RawCall open = RawCall.build(channel, Lattices.longAnswer()).begun();
      assertThat(health(channel)).isEqualTo(ServingStatus.SERVING);
      server.terminate();
      server.await("health changes", () -> health(channel) == ServingStatus.NOT_SERVING);
      assertThat(health(server.connect())).isEqualTo(ServingStatus.NOT_SERVING);

      RawCall late = RawCall.build(channel, Lattices.pillar(10, 1));
      assertThat(late.status().getCode()).isEqualTo(Status.Code.UNAVAILABLE);
      assertThat(late.detail(RetryInfo.class)).isPresent();

      open.succeeded();
      server.awaitExit();
      assertThat(server.requests())
          .filteredOn(line -> line.get("method").getAsString().endsWith("/Build"))
          .map(line -> line.get("status").getAsString())
          .containsExactly("UNAVAILABLE", "OK");
    }
  }

  @Test
  void aCallThatOutlastsTheDrainResumesOnAnotherReplica() throws Exception {
    try (Served first = new Served("--drain-time", 0);
        StrutworkServer second = StrutworkServer.inProcess(ServerSettings.defaults())) {
      RawCall broken = RawCall.build(first.connect(), Lattices.longAnswer()).begun();
      first.terminate();
      first.awaitExit();
      assertThat(broken.status().isOk()).isFalse();

      List<String> batches = new ArrayList<>(broken.batches());
      RawCall rest =
          RawCall.build(
                  second.channel(),
                  Lattices.with(Lattices.longAnswer(), o -> o.setFirstBatch(batches.size())))
              .succeeded();
      batches.addAll(rest.batches());
      RawCall whole = RawCall.build(second.channel(), Lattices.longAnswer()).succeeded();
      assertThat(batches).isEqualTo(whole.batches());
      assertThat(rest.summary().getMesh()).isEqualTo(whole.summary().getMesh());
    }
  }

  private static ServingStatus health(Channel channel) {
    return HealthGrpc.newBlockingStub(channel)
        .check(HealthCheckRequest.getDefaultInstance())
        .getStatus();
  }
}
