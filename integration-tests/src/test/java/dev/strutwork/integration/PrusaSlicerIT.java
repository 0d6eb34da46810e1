package dev.strutwork.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PrusaSlicerIT {
  private static final double LAYER_MM = 0.3;

  @TempDir Path folder;

  @BeforeAll
  static void requireTheSlicer() throws Exception {
    assumeTrue(
        Run.of("sh", "-c", "command -v prusa-slicer").exitCode() == 0,
        "prusa-slicer is not installed");
  }

  @Test
  void slicesAGridToItsFullHeight() throws Exception {
    assertSlices(LatticeFile.grid(4).write(folder.resolve("grid.3mf")));
  }

  @Test
  void slicesTheConsortiumsPyramidToItsFullHeight() throws Exception {
    Path pyramid = Run.LAUNCHER.resolveSibling("../shared/data/real/pyramid.3mf");
    assumeTrue(Files.exists(pyramid), "the sample is not beside this checkout");
    assertSlices(pyramid);
  }

  private void assertSlices(Path lattice) throws Exception {
    Path mesh = folder.resolve("mesh.3mf");
    Path report = folder.resolve("report.json");
    Path gcode = folder.resolve("mesh.gcode");
    Run.strutwork("mesh", lattice, "-o", mesh, "--report", report).assertSucceeded();
    JsonObject json = JsonParser.parseString(Files.readString(report)).getAsJsonObject();

    Run info = Run.of("prusa-slicer", "--datadir", folder.resolve("settings"), "--info", mesh);
    info.assertSucceeded();
    assertThat(info.out())
        .contains("manifold = yes", "number_of_facets = " + json.get("triangles"));

    Run.of(
            "prusa-slicer",
            "--datadir",
            folder.resolve("settings"),
            "--export-gcode",
            "--layer-height",
            LAYER_MM,
            "--center",
            "100,100",
            "--output",
            gcode,
            mesh)
        .assertSucceeded();
    JsonObject bounds = json.getAsJsonObject("bounds");
    double height =
        bounds.getAsJsonArray("max").get(2).getAsDouble()
            - bounds.getAsJsonArray("min").get(2).getAsDouble();
    try (Stream<String> lines = Files.lines(gcode)) {
      double top =
          lines
              .filter(line -> line.startsWith(";Z:"))
              .mapToDouble(line -> Double.parseDouble(line.substring(3)))
              .max()
              .orElse(0);
      assertThat(top).isCloseTo(height, within(2 * LAYER_MM));
    }
  }
}
