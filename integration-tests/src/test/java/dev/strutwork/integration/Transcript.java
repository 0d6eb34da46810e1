package dev.strutwork.integration;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hashing;
import dev.strutwork.sdk.BuildSettings;
import dev.strutwork.sdk.ChordError;
import dev.strutwork.sdk.Job;
import dev.strutwork.sdk.Lattice;
import dev.strutwork.sdk.ResultStream;
import dev.strutwork.v1.BuildResponse;
import dev.strutwork.v1.MeshSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A run of a job that a test reads step by step, keeping a hash of each batch. */
final class Transcript implements AutoCloseable {
  /** Makes answers of about 20 MB, which is more than a server can send ahead of its reader. */
  static final ChordError FINE = ChordError.parse("0.03%");

  static final BuildSettings SETTINGS = BuildSettings.defaults().withChordError(FINE);

  /** What must not depend on the servers that made it. */
  record Result(List<HashCode> batches, MeshSummary mesh) {}

  private final ResultStream stream;
  private final List<HashCode> batches = new ArrayList<>();
  private final List<String> stages = new ArrayList<>();
  private boolean hasTriangles;
  private MeshSummary mesh;

  Transcript(Job job) {
    stream = job.stream();
  }

  /** Separate upright struts, which are quick to build. Each height makes another model. */
  static Lattice comb(int struts, double height) {
    double[] positions = new double[6 * struts];
    for (int node = 0; node < 2 * struts; node++) {
      positions[3 * node] = 3 * (node / 2 % 10);
      positions[3 * node + 1] = 3 * Math.floorDiv(node, 20);
      positions[3 * node + 2] = height * (node % 2);
    }
    return Lattice.builder()
        .nodes(positions)
        .struts(IntStream.range(0, 2 * struts).toArray(), 1)
        .build();
  }

  private void step() {
    BuildResponse response = stream.next();
    if (response.hasSummary()) {
      mesh = response.getSummary().getMesh();
    } else if (response.hasProgress()) {
      stages.add(response.getProgress().getStage());
    } else {
      batches.add(Hashing.sha256().hashBytes(response.toByteArray()));
      hasTriangles |= response.hasTriangles();
    }
  }

  /** Reads up to the first triangles. */
  Transcript begun() {
    while (!hasTriangles) {
      step();
    }
    return this;
  }

  /** Reads until progress of a stage has come so often. */
  void readUntil(String stage, int times) {
    while (count(stage) < times) {
      step();
    }
  }

  Result finish() {
    while (stream.hasNext()) {
      step();
    }
    return new Result(batches, mesh);
  }

  long count(String stage) {
    return stages.stream().filter(stage::equals).count();
  }

  @Override
  public void close() {
    stream.close();
  }
}
