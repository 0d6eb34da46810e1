package dev.strutwork.integration.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.strutwork.v1.BuildRequest;
import dev.strutwork.v1.ClipChunk;
import dev.strutwork.v1.ClipMode;
import io.grpc.Channel;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The limits as they come, under a heap of 512 MB. */
class DefaultLimitsIT {
  private static Served server;
  private static Channel channel;

  @BeforeAll
  static void start() throws IOException {
    server = new Served(Served.OPTIMISED);
    channel = server.connect();
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  @AfterEach
  void theServerThenServesANormalJob() {
    server.awaitRest();
    assertThat(build(Lattices.pillar(10, 1)).summary().getMesh().getVolume())
        .isCloseTo(Math.PI * (10 + 4.0 / 3), withinPercentage(4));
  }

  @Test
  void theMostStrutsAreMeshedAndOneMoreIsRefused() {
    long most = server.limit("max-struts");
    assertThat(most).isGreaterThan(200_000);
    RawCall largest = build(Lattices.withChord(Lattices.struts(most), 0.5));
    assertThat(largest.summary().getModel().getStruts()).isEqualTo(most);
    build(Lattices.struts(most + 1)).assertPast("max-struts", most, "struts.nodes");
  }

  @Test
  void oneNodeTooManyIsRefusedBeforeTheUploadEnds() {
    long most = server.limit("max-nodes");
    new RawCall(channel)
        .send(Lattices.upload(Collections.nCopies(3 * (int) (most + 1), 0.0), List.of(), 1))
        .assertPast("max-nodes", most, "nodes.positions");
  }

  @Test
  void oneClippingTriangleTooManyIsRefused() {
    long most = server.limit("max-clip-triangles");
    List<BuildRequest> upload =
        Lattices.with(Lattices.pillar(10, 1), o -> o.setClipMode(ClipMode.CLIP_MODE_INSIDE));
    upload.add(
        BuildRequest.newBuilder()
            .setClip(
                ClipChunk.newBuilder()
                    .addAllTriangles(Collections.nCopies(3 * (int) (most + 1), 0)))
            .build());
    build(upload).assertPast("max-clip-triangles", most, "clip.triangles");
  }

  @Test
  void aCoordinateIsJudgedOnTheBuildPlate() {
    build(Lattices.pillar(1_000_000, 1000)).succeeded();
    build(Lattices.pillar(1_000_001, 1000))
        .assertPast("max-coordinate", 1_000_000, "nodes.positions");
    build(Lattices.pillar(10, 1_000_001)).assertPast("max-coordinate", 1_000_000, "struts.radii");
    List<Double> lifted = List.of(1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0, 1.0, 999_991.0);
    build(Lattices.with(Lattices.pillar(10, 1), o -> o.addAllPlacement(lifted)))
        .assertPast("max-coordinate", 1_000_000, "nodes.positions");
  }

  @Test
  void theHighestDegreeIsMeshedAndOneMoreIsRefused() {
    build(Lattices.star(256)).succeeded();
    build(Lattices.star(257)).assertPast("max-degree", 256, "struts.nodes");
  }

  @Test
  void aCloudOfNodesThatWouldWeldIntoOneIsRefused() {
    List<Double> positions = new ArrayList<>();
    List<Integer> ends = new ArrayList<>();
    for (int i = 0; i < 100_000; i++) {
      Collections.addAll(positions, i * 1e-13, 0.0, 0.0, 10.0, i * 1e-3, 0.0);
      Collections.addAll(ends, 2 * i, 2 * i + 1);
    }
    RawCall cloud = build(Lattices.upload(positions, ends, 1));
    cloud.assertPast("max-degree", 256, "struts.nodes");
    assertThat(cloud.status().getDescription()).contains("coincide");
  }

  @Test
  void theMostOverlapsAreMeshedAndOneMoreIsRefused() {
    build(Lattices.sheaf(1 + 512)).succeeded();
    build(Lattices.sheaf(1 + 513)).assertPast("max-overlaps", 512, "struts.nodes");
    build(Lattices.sheaf(20_000)).assertPast("max-overlaps", 512, "struts.nodes");
  }

  @Test
  void aTinyEdgeLengthIsRefusedBeforeAnyTriangleIsMade() {
    RawCall many = build(Lattices.with(Lattices.grid(36, 0.5), o -> o.setMaxEdgeLength(0.01)));
    many.assertPast("max-triangles", 2_000_000_000, "options.max_edge_length");
    assertThat(many.batches()).isEmpty();
    build(Lattices.with(Lattices.pillar(1000, 1), o -> o.setMaxEdgeLength(0.02)))
        .assertPast("max-work-memory", server.limit("max-work-memory"), "options.max_edge_length");
  }

  @Test
  void aTinyChordErrorInACrowdIsRefused() {
    build(Lattices.withChord(Lattices.sheaf(500), 0.0001))
        .assertPast("max-work-memory", server.limit("max-work-memory"), "options.chord_error");
  }

  @Test
  void anUploadThatOutgrowsItsMemoryIsRefused() {
    long most = server.limit("max-upload-memory");
    BuildRequest vertices =
        BuildRequest.newBuilder()
            .setClip(
                ClipChunk.newBuilder()
                    .addAllPositions(Collections.nCopies(3 * Lattices.CHUNK, 0.0)))
            .build();
    new RawCall(channel)
        .send(Lattices.with(Lattices.pillar(10, 1), o -> o.setClipMode(ClipMode.CLIP_MODE_INSIDE)))
        .send(Collections.nCopies((int) (most / (24 * Lattices.CHUNK)) + 1, vertices))
        .assertPast("max-upload-memory", most, "");
  }

  @Test
  void oneStreamTooManyIsToldToTryAgain() {
    long most = server.limit("max-streams");
    List<RawCall> open = Stream.generate(() -> new RawCall(channel)).limit(most).toList();
    server.awaitMetric("strutwork_open_calls", (double) most);
    build(Lattices.pillar(10, 1)).assertBusy("max-streams", most);
    open.forEach(RawCall::cancel);
  }

  @Test
  void aFullQueueOfHugeJobsRefusesOneMoreAndLetsASmallOnePass() {
    // Each has hundreds of millions of triangles to make and none to send, so it computes until
    // cancelled.
    List<BuildRequest> huge =
        Lattices.with(
            Lattices.grid(14, 0.5), o -> o.setMaxEdgeLength(0.04).setFirstBatch(Long.MAX_VALUE));
    build(Lattices.modelOnly(Lattices.grid(14, 0.5))).succeeded();
    server.awaitRest();
    List<RawCall> calls = new ArrayList<>();
    while (server.metric("strutwork_queued_calls") == 0) {
      double before = load();
      calls.add(build(huge));
      server.await("the call runs or waits", () -> load() > before);
    }
    Stream.generate(() -> build(huge)).limit(31).forEach(calls::add);
    server.awaitMetric("strutwork_queued_calls", 32);
    build(huge).assertBusy("max-queue", 32);
    build(Lattices.grid(3, 0.45)).succeeded();
    server.awaitMetric("strutwork_open_calls", calls.size());
    calls.forEach(RawCall::cancel);
  }

  /** Rises whenever a call is admitted or queued. */
  private static double load() {
    return server.metric("strutwork_queued_calls") + server.metric("strutwork_work_memory_bytes");
  }

  private static RawCall build(List<BuildRequest> upload) {
    return RawCall.build(channel, upload);
  }
}
