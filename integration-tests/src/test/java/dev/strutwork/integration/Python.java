package dev.strutwork.integration;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Debian's Python, which is the one that has Debian's modules. */
final class Python {
  static final String PROGRAM = "/usr/bin/python3";

  private Python() {}

  /** Skips the test unless gRPC's modules can be made and run. */
  static void assumeGrpc() throws Exception {
    Run.assumeInstalled("protoc", "grpc_python_plugin");
    assumeFinds("grpc, google.protobuf");
  }

  private static void assumeFinds(String modules) throws Exception {
    Run.assumeInstalled(PROGRAM);
    assumeTrue(Run.of(PROGRAM, "-c", "import " + modules).exitCode() == 0, "needs " + modules);
  }

  /** Checks the types of some files, strictly, or skips the test if there is no mypy. */
  static Run mypy(Path cache, List<Path> modules, Path... files) throws Exception {
    assumeFinds("mypy");
    Stream<String> command =
        Stream.of(
            "MYPYPATH=" + searchPath(modules),
            PROGRAM,
            "-m",
            "mypy",
            "--cache-dir=" + cache,
            "--config-file=" + Run.CHECKOUT.resolve("examples/python/mypy.ini"));
    return Run.of("env", Stream.concat(command, Stream.of(files)).toArray());
  }

  static String searchPath(List<Path> folders) {
    return folders.stream().map(Path::toString).collect(joining(":"));
  }
}
