package dev.strutwork.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;

@Execution(CONCURRENT)
class MeshIT {
  private static final int STL_HEADER_BYTES = 84;
  private static final int STL_TRIANGLE_BYTES = 50;

  @TempDir Path folder;
  private Path input;
  private Path output;
  private Path report;

  @BeforeEach
  void nameTheFiles() {
    input = folder.resolve("my lattice.3mf");
    output = folder.resolve("out.stl");
    report = folder.resolve("report.json");
  }

  @Test
  void theReportMeasuresACapsule() throws Exception {
    LatticeFile.pillar().write(input);
    JsonObject json = mesh("--chord-error", "0.002mm");
    assertThat(json.get("volume").getAsDouble())
        .isCloseTo(Math.PI * (10 + 4 / 3.0), withinPercentage(0.6));
    assertThat(json.get("area").getAsDouble()).isCloseTo(24 * Math.PI, withinPercentage(0.4));
    assertThat(corner(json, "min")).containsExactly(new double[] {19, 29, 0}, within(0.002));
    assertThat(corner(json, "max")).containsExactly(new double[] {21, 31, 12}, within(0.002));
    assertThat(json.getAsJsonArray("warnings")).isEmpty();
    assertThat(output)
        .hasSize(STL_HEADER_BYTES + STL_TRIANGLE_BYTES * json.get("triangles").getAsLong());
  }

  @Test
  void theReportCountsEveryNodeOnARungAndTimesTheStages() throws Exception {
    LatticeFile.grid(4).node(1, 1, 1).strut(64, 1, 0.6).write(input);
    JsonObject json = mesh("--verify");
    assertThat(json.get("nodes").getAsLong()).isEqualTo(64);
    assertThat(json.get("struts").getAsLong()).isEqualTo(3 * 3 * 16 + 2);
    assertThat(json.get("welded_nodes").getAsLong()).isEqualTo(1);
    assertThat(json.get("duplicate_struts").getAsLong()).isEqualTo(1);
    assertThat(json.get("knots").getAsLong()).isPositive();
    JsonObject rungs = json.getAsJsonObject("rungs");
    assertThat(rungs.asMap().values().stream().mapToLong(JsonElement::getAsLong).sum())
        .isEqualTo(64);
    assertThat(rungs.get("gwo").getAsLong()).isPositive();
    assertThat(json.getAsJsonObject("seconds").keySet())
        .contains("read", "graph", "mesh", "verify", "total");
  }

  @Test
  void exactNodesGiveTheNominalVolumeOfCrossedStruts() throws Exception {
    new LatticeFile()
        .node(-5, 0, 0)
        .node(5, 0, 0)
        .node(0, -5, 0)
        .node(0, 5, 0)
        .strut(0, 1, 1)
        .strut(2, 3, 1)
        .write(input);
    JsonObject json = mesh("--nodes", "exact", "--chord-error", "0.2%", "--verify");
    // Two capsules, less the Steinmetz solid that they share.
    assertThat(json.get("volume").getAsDouble())
        .isCloseTo(2 * Math.PI * (10 + 4 / 3.0) - 16 / 3.0, withinPercentage(0.6));
  }

  @Test
  void refusesAFileThatIsNotA3mf() throws Exception {
    Files.writeString(input, "solid cube\n");
    assertRefused("my lattice.3mf.*3MF");
  }

  @Test
  void refusesATruncatedFile() throws Exception {
    byte[] whole = Files.readAllBytes(LatticeFile.grid(3).write(input));
    Files.write(input, Arrays.copyOf(whole, whole.length / 2));
    assertRefused("my lattice.3mf.*truncated");
  }

  @Test
  void refusesAFileWithNoLattice() throws Exception {
    Path lattice = LatticeFile.pillar().write(folder.resolve("pillar.3mf"));
    Run.here("mesh", lattice, "-o", input).assertSucceeded();
    assertRefused("no beam lattice");
  }

  @Test
  void refusesACoordinateThatIsNotANumber() throws Exception {
    LatticeFile.pillar().node(0, Double.NaN, 0).strut(1, 2, 1).write(input);
    assertRefused("(vertex|node) 2.*NaN");
  }

  @Test
  void refusesANegativeRadius() throws Exception {
    LatticeFile.pillar().node(0, 0, 0).strut(1, 2, -0.2).write(input);
    assertRefused("(beam|strut) 1.*-0.2");
  }

  @Test
  void refusesAnUnknownNode() throws Exception {
    LatticeFile.pillar().strut(1, 77, 1).write(input);
    assertRefused("(beam|strut) 1.*77");
  }

  @Test
  void refusesAChordErrorOutOfRange() throws Exception {
    LatticeFile.pillar().write(input);
    assertRefused("chord error", "--chord-error", "60%");
    assertRefused("chord error", "--chord-error", "0.000001mm");
  }

  @Test
  void aServerThatHasStoppedIsNotBadInput() throws Exception {
    LatticeFile.pillar().write(input);
    String address;
    try (ServerProcess server = new ServerProcess()) {
      address = server.address();
    }
    assertFails(1, address, "--server", address);
  }

  /** A limit on the size of files fails a write as a full disk does. */
  @Test
  void aWriteThatFailsPartWayIsAnErrorAndLeavesNothing() throws Exception {
    LatticeFile.grid(3).write(input);
    Files.writeString(output, "an earlier mesh");
    List<Path> before = files();
    String limited = "ulimit -f 16 && exec \"$@\"";
    Run run = Run.of("sh", "-c", limited, "sh", Run.LAUNCHER, "mesh", input, "-o", output);
    assertThat(run.exitCode()).as("%s", run).isOne();
    assertThat(run.err()).contains("error: cannot write " + output).doesNotContain("Exception");
    assertThat(output).hasContent("an earlier mesh");
    assertThat(files()).isEqualTo(before);
  }

  private void assertRefused(String pattern, String... options) throws Exception {
    assertFails(2, pattern, options);
  }

  /** Also requires that the old output survives, with nothing left beside it. */
  private void assertFails(int exitCode, String pattern, String... options) throws Exception {
    Files.writeString(output, "an earlier mesh");
    List<Path> before = files();
    Run run = run(options);
    assertThat(run.exitCode()).as("%s", run).isEqualTo(exitCode);
    assertThat(run.err()).containsPattern("error: .*" + pattern).doesNotContain("Exception");
    assertThat(run.out()).isEmpty();
    assertThat(output).hasContent("an earlier mesh");
    assertThat(files()).isEqualTo(before);
  }

  private JsonObject mesh(String... options) throws Exception {
    run(options).assertSucceeded();
    return JsonParser.parseString(Files.readString(report)).getAsJsonObject();
  }

  private Run run(String... options) throws Exception {
    Stream<Object> common = Stream.of("mesh", input, "-o", output, "--report", report);
    return Run.strutwork(Stream.concat(common, Stream.of(options)).toArray());
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static double[] corner(JsonObject json, String name) {
    return json.getAsJsonObject("bounds").getAsJsonArray(name).asList().stream()
        .mapToDouble(JsonElement::getAsDouble)
        .toArray();
  }
}
