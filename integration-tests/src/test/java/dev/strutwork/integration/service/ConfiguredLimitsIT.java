package dev.strutwork.integration.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import dev.strutwork.server.ServerSettings;
import dev.strutwork.server.StrutworkServer;
import dev.strutwork.v1.BuildRequest;
import io.grpc.Channel;
import io.grpc.Status;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;

/** The limits whose defaults would take too long to reach. */
@Execution(CONCURRENT)
class ConfiguredLimitsIT {
  private static final List<BuildRequest> NORMAL = Lattices.grid(3, 0.5);

  @Test
  void oneTriangleTooManyIsRefused() throws IOException {
    List<BuildRequest> job = Lattices.grid(4, 0.5);
    long triangles;
    try (StrutworkServer alone = StrutworkServer.inProcess(ServerSettings.defaults())) {
      triangles = RawCall.build(alone.channel(), job).summary().getMesh().getTriangles();
    }
    try (Served server = new Served(Map.of("STRUTWORK_MAX_TRIANGLES", "" + (triangles - 1)))) {
      Channel channel = server.connect();
      RawCall.build(channel, job).assertPast("max-triangles", triangles - 1, "options.chord_error");
      RawCall.build(channel, NORMAL).succeeded();
    }
  }

  @Test
  void idleClientsLoseTheirCallsAndTheirPlaces() throws IOException {
    try (Served server = new Served("--max-upload-idle", 2, "--max-download-idle", 2)) {
      Channel channel = server.connect();
      RawCall silent = new RawCall(channel);
      RawCall halfWay = new RawCall(channel).send(NORMAL);
      RawCall deaf = RawCall.build(server.connect(), Lattices.longAnswer()).begun();
      silent.assertPast("max-upload-idle", 2, "");
      halfWay.assertPast("max-upload-idle", 2, "");

      server.awaitRest();
      assertThat(deaf.status().getCode()).isNotEqualTo(Status.Code.OK);
      server.awaitMetric("strutwork_refusals_total{limit=\"max-download-idle\"", 1);
      RawCall.build(channel, NORMAL).succeeded();
    }
  }
}
