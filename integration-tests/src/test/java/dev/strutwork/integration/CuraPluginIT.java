package dev.strutwork.integration;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The plugin, against a client that imitates CuraEngine and mocks of Cura. Neither one is here. */
class CuraPluginIT {
  private static final Path TESTS = Run.CHECKOUT.resolve("cura/tests");
  private static final String GENERATE =
      """
      cd "$0" && find cura -name '*.proto' -exec protoc --python_out="$1" --pyi_out="$1" \
        --grpc_python_out="$1" --plugin=protoc-gen-grpc_python="$(command -v grpc_python_plugin)" {} +
      """;

  @TempDir static Path generated;

  @TempDir Path folder;

  @BeforeAll
  static void generateTheModules() throws Exception {
    Python.assumeGrpc();
    Run.of("sh", "-c", GENERATE, Run.CHECKOUT.resolve("proto/src/main/protobuf"), generated)
        .assertSucceeded();
  }

  @Test
  void eightThreadsGet200LayersInsideTheirAreas() throws Exception {
    try (ServerProcess server = new ServerProcess()) {
      String path = "PYTHONPATH=" + generated;
      Run run =
          Run.of("env", path, Python.PROGRAM, "-B", TESTS.resolve("engine.py"), server.address());
      run.assertSucceeded();
      assertThat(run.out()).startsWith("200 layers from 8 threads").contains("all inside");
    }
  }

  @Test
  void thePackageServesAMockOfCura() throws Exception {
    Path home = folder.resolve("my plugins");
    Run.of(Python.PROGRAM, "-m", "zipfile", "-e", Archive.file("curapackage"), home)
        .assertSucceeded();
    JsonObject about =
        JsonParser.parseString(Files.readString(home.resolve("package.json"))).getAsJsonObject();
    assertThat(about.get("package_version").getAsString()).isEqualTo(Archive.VERSION);
    Path plugins = home.resolve("files/plugins");
    assertThat(plugins.toFile().list()).containsExactly(about.get("package_id").getAsString());

    String path = Python.searchPath(List.of(plugins, TESTS.resolve("mocks"), generated));
    Run.of("env", "PYTHONPATH=" + path, Python.PROGRAM, "-B", TESTS.resolve("test_package.py"))
        .assertSucceeded();
  }

  /** The one file imports all the others. */
  @Test
  void thePackageAndItsTestsAreWellTyped() throws Exception {
    List<Path> modules = List.of(Run.CHECKOUT.resolve("cura"), TESTS.resolve("mocks"), generated);
    Python.mypy(folder, modules, TESTS.resolve("test_package.py")).assertSucceeded();
  }
}
