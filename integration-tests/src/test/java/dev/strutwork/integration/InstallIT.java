package dev.strutwork.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;

/** Each way to get Strutwork meshes a file, away from the checkout. */
@Execution(CONCURRENT)
class InstallIT {
  private static Path launcher;
  private static Path input;
  private static Path expected;

  @TempDir Path folder;

  @BeforeAll
  static void meshInTheCheckout(@TempDir Path common) throws Exception {
    launcher = Archive.unpack(common);
    input = LatticeFile.grid(3).write(common.resolve("grid.3mf"));
    expected = common.resolve("expected.stl");
    Run.here("mesh", input, "-o", expected, "--verify").assertSucceeded();
    // The first run records the start-up archive, which tests side by side would each do.
    Run.of(launcher.toString(), "--version").assertSucceeded();
  }

  @Test
  void theArchiveMeshesAFileThroughALink() throws Exception {
    String link = Files.createSymbolicLink(folder.resolve("strutwork"), launcher).toString();
    Path output = folder.resolve("a mesh.stl");
    Run.of(link, "mesh", input, "-o", output).assertSucceeded();
    assertThat(output).hasSameBinaryContentAs(expected);
    assertThat(Run.of(link, "--version").out()).isEqualTo("strutwork " + Archive.VERSION + "\n");
    assertThat(Run.of(link, "check", input.resolveSibling("absent")).exitCode()).isEqualTo(2);
  }

  @Test
  void theZipHoldsTheSameFilesAndALauncherWithWindowsLineEnds() throws Exception {
    List<String> inTar =
        Run.of("tar", "-tzf", Archive.file("tar.gz"))
            .out()
            .lines()
            .filter(name -> !name.endsWith("/"))
            .toList();
    try (ZipFile zip = new ZipFile(Archive.file("zip").toFile())) {
      assertThat(zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
          .containsExactlyInAnyOrderElementsOf(inTar)
          .noneMatch(name -> name.matches(".*(junit|assertj|node_modules).*"));
      ZipEntry script = zip.getEntry(Archive.NAME + "/bin/strutwork.cmd");
      assertThat(new String(zip.getInputStream(script).readAllBytes(), UTF_8))
          .startsWith("@echo off\r\n");
    }
  }

  @Test
  void systemdFindsNoFaultInTheUnit() throws Exception {
    Run.assumeInstalled("systemd-analyze");
    String unit = Files.readString(launcher.resolveSibling("../systemd/strutwork.service"));
    Path moved = folder.resolve("strutwork.service");
    Files.writeString(moved, unit.replace("/opt/strutwork/bin/strutwork", "\"" + launcher + "\""));
    Run run = Run.of("systemd-analyze", "verify", moved);
    run.assertSucceeded();
    assertThat(run.err()).doesNotContain("strutwork.service");
  }

  @Test
  void aProjectThatDependsOnlyOnTheSdkMeshesAFile() throws Exception {
    Path project = launcher.getParent().resolveSibling("examples/java");
    Path repository = repositoryWithTheSdk();
    Run build =
        Run.of(
            "env",
            "MAVEN_OPTS=-XX:TieredStopAtLevel=1 " + System.getenv().getOrDefault("MAVEN_OPTS", ""),
            System.getProperty("strutwork.maven"),
            "-q",
            "-B",
            "-Dmaven.repo.local=" + repository,
            "-f",
            project,
            "compile");
    unlink(repository);
    build.assertSucceeded();
    assertThat(project.resolve("target/dependency"))
        .isDirectoryNotContaining("regex:.*/[^/]*(kernels|server|guice|jcuda)[^/]*");
    Path output = folder.resolve("out.stl");
    try (ServerProcess server = new ServerProcess(launcher, 0)) {
      Run.of(
              System.getProperty("java.home") + "/bin/java",
              "-XX:TieredStopAtLevel=1",
              "-cp",
              project + "/target/classes:" + project + "/target/dependency/*",
              "example.MeshFile",
              server.address(),
              input,
              output)
          .assertSucceeded();
    }
    assertThat(output).hasSameBinaryContentAs(expected);
  }

  /** The clone has the last commit, which may mesh otherwise than the working tree. */
  @Test
  void aCloneBuildsItselfAndMeshesAFile() throws Exception {
    Run.assumeInstalled("git", "mvn");
    assumeTrue(Files.exists(Run.CHECKOUT.resolve(".git")), "this is not a git checkout");
    Path clone = folder.resolve("my clone");
    Run.of("git", "clone", "-q", Run.CHECKOUT.toUri(), clone).assertSucceeded();
    Path output = folder.resolve("out.stl");
    Run.of(clone + "/strutwork", "mesh", input, "-o", output).assertSucceeded();
    Run.here("check", output).assertSucceeded();
    assertThat(Run.of("git", "-C", clone, "status", "--porcelain").out()).isEmpty();
  }

  /** A repository with this build's SDK, and links to every other group of the usual one. */
  private Path repositoryWithTheSdk() throws IOException {
    Path usual = Path.of(System.getProperty("strutwork.repository"));
    Path layered = folder.resolve("repository");
    Path group = Files.createDirectories(layered.resolve("dev/strutwork"));
    linkWhatIsMissing(usual, layered);
    linkWhatIsMissing(usual.resolve("dev"), layered.resolve("dev"));
    publish(group, "strutwork", "pom", "pom.xml");
    for (String module : List.of("proto", "client-sdk")) {
      String artifact = "strutwork-" + module;
      publish(group, artifact, "pom", module + "/pom.xml");
      publish(
          group,
          artifact,
          "jar",
          "%s/target/%s-%s.jar".formatted(module, artifact, Archive.VERSION));
    }
    return layered;
  }

  private static void linkWhatIsMissing(Path from, Path into) throws IOException {
    try (Stream<Path> entries = Files.isDirectory(from) ? Files.list(from) : Stream.empty()) {
      for (Path entry : entries.toList()) {
        Path link = into.resolve(entry.getFileName());
        if (!Files.exists(link)) {
          Files.createSymbolicLink(link, entry);
        }
      }
    }
  }

  /** JUnit would warn of each link as it cleans up. */
  private static void unlink(Path repository) throws IOException {
    try (Stream<Path> entries = Files.walk(repository, 2)) {
      for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
        Files.delete(link);
      }
    }
  }

  private static void publish(Path group, String artifact, String type, String source)
      throws IOException {
    Path home = Files.createDirectories(group.resolve(artifact).resolve(Archive.VERSION));
    Files.copy(
        Run.CHECKOUT.resolve(source), home.resolve(artifact + "-" + Archive.VERSION + "." + type));
  }
}
