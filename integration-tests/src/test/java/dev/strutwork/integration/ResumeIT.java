package dev.strutwork.integration;

import static dev.strutwork.integration.Transcript.FINE;
import static dev.strutwork.integration.Transcript.SETTINGS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import dev.strutwork.sdk.BuildSettings;
import dev.strutwork.sdk.Job;
import dev.strutwork.sdk.Lattice;
import dev.strutwork.sdk.Model;
import dev.strutwork.sdk.Region;
import dev.strutwork.sdk.Retries;
import dev.strutwork.sdk.StrutworkClient;
import dev.strutwork.sdk.input.ThreeMfReader;
import dev.strutwork.sdk.output.Welder;
import dev.strutwork.server.ServerSettings;
import dev.strutwork.server.StrutworkServer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;

/** The SDK against servers that crash. The right bytes are those of a server in this process. */
@Execution(CONCURRENT)
class ResumeIT {
  private static final int JOBS = 6;

  private static Lattice lattice;
  private static Path file;
  private static List<Transcript.Result> expected;

  @BeforeAll
  static void runUnbroken(@TempDir Path folder) throws IOException {
    file = LatticeFile.grid(6).write(folder.resolve("grid.3mf"));
    lattice = ThreeMfReader.read(file).items().get(0).lattices().get(0).lattice();
    try (StrutworkServer alone = StrutworkServer.inProcess(ServerSettings.defaults())) {
      expected =
          jobs(StrutworkClient.using(alone.channel())).stream()
              .map(job -> new Transcript(job).finish())
              .toList();
    }
  }

  /** A build and a tessellation, each of far more bytes than a connection holds. */
  private static List<Job> jobs(StrutworkClient client) {
    Model model = client.model(lattice, SETTINGS.withCells(true).withBrep(true));
    return List.of(model.build(), model.tessellate(FINE, Region.ALL));
  }

  @Test
  void aBuildAndATessellationSurviveACrashThatLosesTheirModel() throws Exception {
    try (ServerProcess first = new ServerProcess();
        StrutworkClient client = StrutworkClient.connect(first.address())) {
      List<Transcript> runs = jobs(client).stream().map(j -> new Transcript(j).begun()).toList();
      runs.forEach(run -> assertThat(run.count(Retries.STAGE)).isZero());
      first.kill();
      runs.forEach(run -> run.readUntil(Retries.STAGE, 2));
      try (ServerProcess second = new ServerProcess(Run.LAUNCHER, first.port())) {
        assertThat(second.address()).isEqualTo(first.address());
        assertThat(runs.get(1).finish()).isEqualTo(expected.get(1));
        assertThat(runs.get(0).finish()).isEqualTo(expected.get(0));
        assertTheWeldedMeshOfAFrameIsATorus(client);
      }
    }
  }

  private static void assertTheWeldedMeshOfAFrameIsATorus(StrutworkClient client)
      throws IOException {
    Lattice frame =
        Lattice.builder()
            .nodes(new double[] {0, 0, 0, 10, 0, 0, 0, 10, 0})
            .struts(new int[] {0, 1, 1, 2, 2, 0}, 0.5)
            .build();
    Welder mesh = new Welder();
    client.build(frame, BuildSettings.defaults(), mesh);
    // V - E + F = 0, and a closed mesh has E = 3 F / 2.
    assertThat(mesh.triangles()).isNotEmpty().hasSize(2 * mesh.positions().length);
  }

  @Test
  void ofTwoReplicasOneIsKilledUnderLoadAndEveryJobHasTheRightBytes(@TempDir Path folder)
      throws Exception {
    ExecutorService readers = Executors.newFixedThreadPool(JOBS);
    try (ServerProcess doomed = new ServerProcess();
        ServerProcess survivor = new ServerProcess();
        StrutworkClient client =
            StrutworkClient.connect(doomed.address() + "," + survivor.address())
                .withRetries(Retries.NONE)
                .withTimeout(Duration.ofMinutes(Run.PATIENCE_MINUTES))) {
      // Two builds, and then two tessellations, so that each replica has some of both.
      List<Integer> kinds = IntStream.range(0, JOBS).mapToObj(job -> job / 2 % 2).toList();
      List<Transcript> runs = new ArrayList<>();
      for (int kind : kinds) {
        runs.add(new Transcript(jobs(client).get(kind)).begun());
      }
      doomed.kill();
      List<Future<Transcript.Result>> results =
          runs.stream().map(run -> readers.submit(run::finish)).toList();
      for (int job = 0; job < JOBS; job++) {
        assertThat(results.get(job).get()).isEqualTo(expected.get(kinds.get(job)));
      }
      assertThat(IntStream.range(0, JOBS))
          .filteredOn(job -> runs.get(job).count(Retries.FAILOVER_STAGE) > 0)
          .map(kinds::get)
          .as("the kinds of job that moved")
          .contains(0, 1);

      Path remote = folder.resolve("remote.3mf");
      Path local = folder.resolve("local.3mf");
      String both = doomed.address() + "," + survivor.address();
      Run.here("mesh", file, "-o", remote, "--server", both).assertSucceeded();
      Run.here("mesh", file, "-o", local).assertSucceeded();
      assertThat(remote).hasSameBinaryContentAs(local);
    } finally {
      readers.shutdownNow();
    }
  }
}
