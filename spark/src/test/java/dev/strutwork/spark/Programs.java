package dev.strutwork.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Runs the packaged programs as processes, with all their files in one folder. */
record Programs(Path folder) {
  static final Path ROOT = Path.of(System.getProperty("strutwork.root")).normalize();
  private static final String JAVA =
      Path.of(System.getProperty("java.home"), "bin/java").toString();
  private static final String QUICK = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /** Runs the command line. */
  void strutwork(Object... arguments) throws Exception {
    Path jar = ROOT.resolve("cli/target/strutwork-cli.jar");
    run(List.of(JAVA, "-XX:+UseSerialGC", "-jar", jar.toString()), arguments);
  }

  /**
   * Submits the job's jar to a master with two executor processes on loopback. Beside Spark's own
   * jars they see only the tests' classes, for the {@link FlakyFileSystem}.
   */
  void submit(Object... arguments) throws Exception {
    Path jars = Files.createDirectories(folder.resolve("jars"));
    String classpath = Files.readString(Path.of(System.getProperty("provided.jars")));
    for (String jar : classpath.split(File.pathSeparator, -1)) {
      Files.createSymbolicLink(jars.resolve(Path.of(jar).getFileName()), Path.of(jar));
    }
    Files.createFile(folder.resolve("RELEASE"));
    String tests = System.getProperty("test.classes");
    List<String> command = new ArrayList<>(List.of(JAVA));
    command.addAll(List.of(QUICK.split(" ")));
    command.addAll(List.of(System.getProperty("module.opens").split(" ")));
    command.addAll(
        List.of(
            "-cp",
            jars + File.separator + "*" + File.pathSeparator + tests,
            "org.apache.spark.deploy.SparkSubmit",
            "--master",
            "local-cluster[2,1,2048]"));
    for (String setting :
        List.of(
            "ui.enabled=false",
            "driver.host=127.0.0.1",
            "local.dir=" + folder,
            "executor.memory=2g",
            "executor.extraClassPath=" + tests,
            "executor.extraJavaOptions=" + QUICK,
            "scheduler.minRegisteredResourcesRatio=1",
            "cores.max=2",
            "locality.wait=0",
            "serializer=org.apache.spark.serializer.KryoSerializer",
            "hadoop.fs.flaky.impl=" + FlakyFileSystem.class.getName(),
            "hadoop." + FlakyFileSystem.NOTES + "=" + Files.createDirectory(notes()))) {
      command.addAll(List.of("--conf", "spark." + setting));
    }
    command.add(System.getProperty("job.jar"));
    try {
      run(command, arguments);
    } finally {
      // JUnit would warn of each link as it clears the folder.
      for (String jar : Outputs.names(jars)) {
        Files.delete(jars.resolve(jar));
      }
    }
  }

  Path notes() {
    return folder.resolve("notes");
  }

  private void run(List<String> program, Object[] arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(program);
    List.of(arguments).forEach(argument -> command.add(argument.toString()));
    Path log = folder.resolve("log");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().put("SPARK_HOME", folder.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    Process process = builder.start();
    try {
      boolean done = process.waitFor(20, TimeUnit.MINUTES) && process.exitValue() == 0;
      assertThat(done).withFailMessage("%s", Files.readString(log)).isTrue();
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
  }
}
