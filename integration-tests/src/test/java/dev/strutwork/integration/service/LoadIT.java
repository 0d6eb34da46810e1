package dev.strutwork.integration.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import dev.strutwork.server.ServerSettings;
import dev.strutwork.server.StrutworkServer;
import dev.strutwork.v1.BuildRequest;
import io.grpc.Channel;
import io.grpc.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.parallel.Execution;

@Execution(CONCURRENT)
class LoadIT {
  private static final int CLIENTS = 32;

  /** Bytes, for the classes and thread-local buffers that the load brings in. */
  private static final long SLACK = 3 << 20;

  @Test
  void stalledAndCancellingClientsCostTheOthersNothingAndMemoryComesBack() throws Exception {
    List<List<BuildRequest>> jobs =
        List.of(Lattices.longAnswer(), Lattices.grid(8, 0.4), crowded(), Lattices.grid(10, 0.6));
    List<List<String>> expected;
    try (StrutworkServer alone = StrutworkServer.inProcess(ServerSettings.defaults())) {
      expected =
          jobs.stream()
              .map(job -> RawCall.build(alone.channel(), job).succeeded().batches())
              .toList();
    }
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS);
    try (Served server =
        new Served(Served.OPTIMISED, "--cache-size", 0, "--max-blocking-idle", 1)) {
      RawCall.build(server.connect(), crowded()).succeeded();
      server.awaitRest();
      long resting = server.liveHeap();

      List<Future<RawCall>> stalled = new ArrayList<>();
      List<Future<RawCall>> cancelled = new ArrayList<>();
      List<Future<List<String>>> finished = new ArrayList<>();
      for (int client = 0; client < CLIENTS; client++) {
        Channel channel = server.connect();
        if (client % 4 == 0) {
          stalled.add(clients.submit(() -> RawCall.build(channel, jobs.get(0)).begun()));
        } else if (client % 4 == 1) {
          int moment = client / 4 % 3;
          cancelled.add(clients.submit(() -> cancel(channel, jobs.get(0), moment)));
        } else {
          List<BuildRequest> job = jobs.get(finished.size() % jobs.size());
          finished.add(clients.submit(() -> finish(channel, job, new ArrayList<>())));
        }
      }
      for (int i = 0; i < finished.size(); i++) {
        assertThat(finished.get(i).get()).isEqualTo(expected.get(i % jobs.size()));
      }
      for (Future<RawCall> call : cancelled) {
        assertThat(call.get().status().getCode()).isEqualTo(Status.Code.CANCELLED);
      }
      for (Future<RawCall> call : stalled) {
        assertThat(call.get().batches()).containsExactly(expected.get(0).get(0));
      }

      // Half of the stalled clients wake up and get the rest, and half go away.
      for (int i = 0; i < stalled.size(); i++) {
        RawCall call = stalled.get(i).get();
        if (i % 2 == 0) {
          boolean whole = call.status().isOk();
          List<String> batches = new ArrayList<>(call.batches());
          if (!whole) {
            call.assertBusy("max-blocking-idle", 1);
            finish(server.connect(), jobs.get(0), batches);
          }
          assertThat(batches).isEqualTo(expected.get(0));
        } else {
          call.cancel();
        }
      }
      server.awaitRest();
      assertThat(server.liveHeap()).isLessThan(resting + SLACK);
    } finally {
      clients.shutdownNow();
    }
  }

  /** Its struts are too short for cells, so it is one knot. */
  private static List<BuildRequest> crowded() {
    return Lattices.grid(5, 2);
  }

  /** Cancels during the upload, straight after it, or in mid-answer. */
  private static RawCall cancel(Channel channel, List<BuildRequest> job, int moment) {
    RawCall call = new RawCall(channel).send(job);
    if (moment > 0) {
      call.halfClose();
    }
    if (moment > 1) {
      call.begun();
    }
    call.cancel();
    return call;
  }

  /** Adds the batches that are missing, and resumes if the server is busy, as clients should. */
  private static List<String> finish(
      Channel channel, List<BuildRequest> job, List<String> batches) {
    for (int attempt = 1; ; attempt++) {
      RawCall call =
          RawCall.build(channel, Lattices.with(job, o -> o.setFirstBatch(batches.size())));
      boolean busy = call.reason().equals("SERVER_BUSY");
      batches.addAll(call.batches());
      if (!busy || attempt == 5) {
        call.succeeded();
        return batches;
      }
    }
  }
}
