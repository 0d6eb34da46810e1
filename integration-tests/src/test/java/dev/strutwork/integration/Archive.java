package dev.strutwork.integration;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** The distribution archive that this build has made. */
final class Archive {
  static final String VERSION = System.getProperty("strutwork.version");
  static final String NAME = "strutwork-" + VERSION;

  private Archive() {}

  static Path file(String extension) {
    return Run.CHECKOUT.resolve("distribution/target/" + NAME + "." + extension);
  }

  /** Unpacks it under a name with a space, and returns its launcher. */
  static Path unpack(Path folder) throws IOException, InterruptedException {
    Path home = Files.createDirectory(folder.resolve("my programs"));
    Run.of("tar", "-xzf", file("tar.gz"), "-C", home).assertSucceeded();
    return home.resolve(NAME + "/bin/strutwork");
  }
}
