package dev.strutwork.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Properties;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Debian's CuraEngine slices our meshes. It is too old for plugins. */
class CuraEngineIT {
  /** As in cura-engine.properties. */
  private static final double LAYER_MM = 0.2;

  private static final double FILAMENT_MM2 = Math.PI * 1.75 * 1.75 / 4;

  @TempDir Path folder;

  @BeforeAll
  static void requireTheSlicer() throws Exception {
    Run.assumeInstalled("CuraEngine");
    Run help = Run.of("CuraEngine", "help");
    assumeTrue((help.out() + help.err()).contains("version 4.13"), "the settings are for 4.13");
  }

  @Test
  void printsEveryLayerOfAGridAndAllItsVolume() throws Exception {
    Path lattice = LatticeFile.grid(4).write(folder.resolve("grid.3mf"));
    Path mesh = folder.resolve("mesh.stl");
    Path report = folder.resolve("report.json");
    Path gcode = folder.resolve("mesh.gcode");
    Run.strutwork("mesh", lattice, "-o", mesh, "--report", report).assertSucceeded();
    JsonObject json = JsonParser.parseString(Files.readString(report)).getAsJsonObject();
    JsonObject bounds = json.getAsJsonObject("bounds");
    double bottom = bounds.getAsJsonArray("min").get(2).getAsDouble();
    double top = bounds.getAsJsonArray("max").get(2).getAsDouble();

    List<Object> arguments = new ArrayList<>(List.of("slice", "-v"));
    arguments.addAll(printer());
    arguments.addAll(List.of("-s", "mesh_position_z=" + -bottom, "-e0", "-l", mesh, "-o", gcode));
    Run run = Run.of("CuraEngine", arguments.toArray());
    run.assertSucceeded();
    // What the engine says of a mesh with open or doubled edges.
    assertThat(run.err()).doesNotContain("disconnected faces", "overlapping faces");

    NavigableMap<Double, Double> layers = filamentByHeight(gcode);
    assertThat(layers.lastKey()).isCloseTo(top - bottom, within(2 * LAYER_MM));
    assertThat((long) layers.size())
        .isEqualTo(1 + Math.round((layers.lastKey() - layers.firstKey()) / LAYER_MM));
    assertThat(layers.firstKey()).isLessThan(2.5 * LAYER_MM);
    assertThat(FILAMENT_MM2 * layers.lastEntry().getValue())
        .isCloseTo(json.get("volume").getAsDouble(), withinPercentage(10));
  }

  private static List<String> printer() throws Exception {
    Properties keysByValue = new Properties();
    try (InputStream in = CuraEngineIT.class.getResourceAsStream("/cura-engine.properties")) {
      keysByValue.load(in);
    }
    List<String> flags = new ArrayList<>();
    for (String value : keysByValue.stringPropertyNames()) {
      for (String key : keysByValue.getProperty(value).split(" ", -1)) {
        flags.addAll(List.of("-s", key + "=" + value));
      }
    }
    return flags;
  }

  /** The millimetres of filament used by the end of each layer that uses any. */
  private static NavigableMap<Double, Double> filamentByHeight(Path gcode) throws Exception {
    NavigableMap<Double, Double> layers = new TreeMap<>();
    double z = 0;
    for (String line : Files.readAllLines(gcode)) {
      if (line.startsWith("G0 ") || line.startsWith("G1 ")) {
        for (String word : line.split(" ", -1)) {
          if (word.startsWith("Z")) {
            z = Double.parseDouble(word.substring(1));
          } else if (word.startsWith("E") && line.contains(" X")) {
            layers.put(z, Double.parseDouble(word.substring(1)));
          }
        }
      }
    }
    return layers;
  }
}
