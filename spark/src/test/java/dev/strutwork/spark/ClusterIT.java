package dev.strutwork.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar, through {@code SparkSubmit}, on two executor processes. */
class ClusterIT {
  @TempDir Path folder;

  @Test
  void thePartsHoldTheTrianglesOfOneMachineThoughTasksFail() throws Exception {
    JsonObject lattice = assertSame(Samples.threeMf(folder.resolve("ladder.3mf")), 20, "10%");
    assertThat(new Programs(folder).notes().resolve("failed-knots")).exists();
    assertThat(lattice.get("tiles").getAsInt()).isEqualTo(4);
    assertThat(lattice.get("halo_rounds").getAsInt()).isPositive();
    assertThat(lattice.getAsJsonObject("counts").get("welded_nodes").getAsInt()).isEqualTo(1);
    assertThat(lattice.getAsJsonObject("counts").get("duplicate_struts").getAsInt()).isEqualTo(1);
  }

  @Test
  @EnabledIfSystemProperty(named = "strutwork.samples", matches = ".+")
  void soDoThoseOfTheBracket() throws Exception {
    assertSame(sample("generated/bracket.3mf"), 4000, "2%");
  }

  @Test
  @EnabledIfSystemProperty(named = "strutwork.samples", matches = ".+")
  void soDoThoseOfTheSpinalImplant() throws Exception {
    assertSame(sample("real/spinal-implant.3mf"), 1500, "2%");
    assertThat(new Programs(folder).notes().resolve("failed-knots")).exists();
  }

  private static Path sample(String name) {
    return Programs.ROOT.resolve(System.getProperty("strutwork.samples")).resolve(name);
  }

  /** Returns what the manifest says of the lattice. */
  private JsonObject assertSame(Path input, int tileStruts, String error) throws Exception {
    Programs programs = new Programs(folder);
    Path whole = folder.resolve("whole.stl");
    Path parts = folder.resolve("parts");
    programs.strutwork("mesh", input, "-o", whole, "--chord-error", error);
    programs.submit(
        "mesh",
        "flaky://" + input,
        "-o",
        "flaky://" + parts,
        "--chord-error",
        error,
        "--tile-struts",
        tileStruts);
    List<String> notes = Outputs.names(programs.notes());
    assertThat(notes).contains("failed-tile");
    assertThat(notes).filteredOn(note -> note.startsWith("process-")).hasSize(2);
    Outputs.assertSameTriangles(parts, whole);
    JsonObject manifest = Outputs.manifest(parts);
    JsonObject lattice = manifest.getAsJsonArray("solids").get(0).getAsJsonObject();
    System.out.println(manifest.get("triangles") + " equal triangles: " + lattice);
    return lattice;
  }
}
