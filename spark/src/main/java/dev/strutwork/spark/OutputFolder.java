package dev.strutwork.spark;

import dev.strutwork.kernels.work.BadInputException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.TaskContext;

/**
 * The folder that a job fills. Each attempt at a task writes under a name of its own in a staging
 * folder. The driver moves out only the files of attempts that Spark accepted, and then the
 * manifest. So a folder with a manifest is whole, and a job that fails leaves nothing.
 */
final class OutputFolder implements AutoCloseable {
  static final String MANIFEST = "manifest.json";

  private final FileSystem system;
  private final Path folder;
  private final Staging staging;
  private final boolean existed;
  private final List<Path> moved = new ArrayList<>();
  private boolean committed;

  /** A whole file in the staging folder, and the name that it is to have. */
  record Staged(String name, long attempt, long bytes, String sha256) implements Serializable {}

  /** Fills a file from its start. */
  interface Content {
    void writeTo(FileChannel channel) throws IOException;
  }

  /** Where tasks write. */
  record Staging(Storage storage, Path folder) implements Serializable {

    /** Writes a file to the executor's disk, since the writers seek, and then copies it over. */
    Staged write(String name, Content content) throws IOException {
      long attempt = TaskContext.get().taskAttemptId();
      try (FileChannel local =
          FileChannel.open(
              Files.createTempFile("strutwork", null),
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE)) {
        content.writeTo(local);
        FileSystem system = storage.system(folder);
        if (!system.exists(folder)) {
          throw new IOException(
              Storage.name(folder)
                  + " is missing; the output must be on a file system that all executors share");
        }
        MessageDigest digest = sha256();
        try (OutputStream out =
            new DigestOutputStream(system.create(path(name, attempt), false), digest)) {
          Channels.newInputStream(local.position(0)).transferTo(out);
        }
        return new Staged(name, attempt, local.size(), HexFormat.of().formatHex(digest.digest()));
      }
    }

    private Path path(String name, long attempt) {
      return new Path(folder, attempt + "-" + name);
    }

    private static MessageDigest sha256() {
      try {
        return MessageDigest.getInstance("SHA-256");
      } catch (NoSuchAlgorithmException e) {
        throw new AssertionError("every Java platform has SHA-256", e);
      }
    }
  }

  /**
   * Takes a folder that is new or empty.
   *
   * @throws BadInputException if it is neither, or cannot be made
   */
  OutputFolder(Storage storage, Path folder) throws IOException {
    this.folder = folder;
    system = storage.system(folder);
    staging = new Staging(storage, new Path(folder, "_temporary"));
    existed = system.exists(folder);
    if (existed && system.listStatus(folder).length > 0) {
      throw new BadInputException(
          "the output " + Storage.name(folder) + " exists; it must be a new or empty folder");
    }
    String refusal = "the output " + Storage.name(folder) + " cannot be made";
    try {
      if (!system.mkdirs(staging.folder())) {
        throw new BadInputException(refusal);
      }
    } catch (IOException e) {
      throw new BadInputException(refusal + ": " + e.getMessage());
    }
  }

  Staging staging() {
    return staging;
  }

  void commit(List<Staged> files, String manifest) throws IOException {
    Path pending = new Path(staging.folder(), MANIFEST);
    try (OutputStream out = system.create(pending, false)) {
      out.write(manifest.getBytes(StandardCharsets.UTF_8));
    }
    for (Staged file : files) {
      move(staging.path(file.name(), file.attempt()), file.name());
    }
    move(pending, MANIFEST);
    committed = true;
  }

  private void move(Path from, String name) throws IOException {
    Path to = new Path(folder, name);
    if (!system.rename(from, to)) {
      throw new IOException(Storage.name(from) + " cannot be moved to " + Storage.name(to));
    }
    moved.add(to);
  }

  @Override
  public void close() throws IOException {
    system.delete(staging.folder(), true);
    if (!committed) {
      for (Path file : moved) {
        system.delete(file, false);
      }
      if (!existed && system.listStatus(folder).length == 0) {
        system.delete(folder, false);
      }
    }
  }
}
