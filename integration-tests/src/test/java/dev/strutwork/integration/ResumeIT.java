package dev.strutwork.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import dev.strutwork.sdk.BuildSettings;
import dev.strutwork.sdk.ChordError;
import dev.strutwork.sdk.Job;
import dev.strutwork.sdk.Lattice;
import dev.strutwork.sdk.Model;
import dev.strutwork.sdk.Region;
import dev.strutwork.sdk.ResultStream;
import dev.strutwork.sdk.Retries;
import dev.strutwork.sdk.StrutworkClient;
import dev.strutwork.sdk.input.ThreeMfReader;
import dev.strutwork.sdk.output.Welder;
import dev.strutwork.v1.BuildResponse;
import dev.strutwork.v1.MeshSummary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The SDK against a server that crashes. */
class ResumeIT {
  /** Makes far more bytes than a socket holds, so that the server dies with some unsent. */
  private static final ChordError FINE = ChordError.parse("0.05%");

  private ServerProcess server;
  private StrutworkClient client;
  private Model model;

  private record Result(List<HashCode> batches, MeshSummary mesh, int retries) {}

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    Path file = LatticeFile.grid(6).write(folder.resolve("grid.3mf"));
    Lattice lattice = ThreeMfReader.read(file).items().get(0).lattices().get(0).lattice();
    server = new ServerProcess();
    client = StrutworkClient.connect(server.address());
    model =
        client.model(
            lattice, BuildSettings.defaults().withChordError(FINE).withCells(true).withBrep(true));
  }

  @AfterEach
  void stop() throws InterruptedException {
    client.close();
    server.close();
  }

  @Test
  void aBuildSurvivesACrash() throws IOException {
    assertSurvivesACrash(model.build());
  }

  @Test
  void aTessellationSurvivesACrashThatLosesItsModel() throws IOException {
    assertSurvivesACrash(model.tessellate(FINE, Region.ALL));
  }

  @Test
  void theWeldedMeshOfAFrameIsATorus() throws IOException {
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

  private void assertSurvivesACrash(Job job) throws IOException {
    Result unbroken = run(job, false);
    Result broken = run(job, true);
    assertThat(unbroken.retries()).isZero();
    assertThat(broken.retries()).as("retries").isGreaterThanOrEqualTo(2);
    assertThat(broken.batches()).isEqualTo(unbroken.batches());
    assertThat(broken.mesh()).isEqualTo(unbroken.mesh());
  }

  /** A crash comes at the first triangles, and lasts until the client has been refused once. */
  private Result run(Job job, boolean crash) throws IOException {
    List<HashCode> batches = new ArrayList<>();
    MeshSummary mesh = null;
    int retries = 0;
    try (ResultStream stream = job.stream()) {
      while (stream.hasNext()) {
        BuildResponse result = stream.next();
        if (result.hasSummary()) {
          mesh = result.getSummary().getMesh();
        } else if (!result.hasProgress()) {
          batches.add(Hashing.sha256().hashBytes(result.toByteArray()));
        } else if (result.getProgress().getStage().equals(Retries.STAGE) && ++retries == 2) {
          server = new ServerProcess(Run.LAUNCHER, server.port());
        }
        if (crash && retries == 0 && result.hasTriangles()) {
          server.kill();
        }
      }
    }
    return new Result(batches, mesh, retries);
  }
}
