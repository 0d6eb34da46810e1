package dev.strutwork.sdk.output;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A file that appears whole or not at all.
 *
 * <p>It is written under a temporary name beside its target, and {@link #commit} moves it into
 * place. Closing it first, or the JVM's shutdown (on Ctrl-C, say), removes it and leaves the target
 * as it was. A new file gets the usual permissions, a replaced one keeps its own, and a symbolic
 * link is written through.
 */
public final class PendingFile implements Closeable {
  /** As many symbolic links as Linux follows. */
  private static final int MOST_LINKS = 40;

  private final Path target;
  private final Path temporary;
  private final Thread cleaner = new Thread(this::removeAtShutdown, "strutwork-cleaner");
  private @Nullable FileChannel channel;
  private boolean removed;

  private PendingFile(Path target) {
    this.target = target;
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    temporary = target.resolveSibling(".strutwork-" + unique + ".part");
  }

  /**
   * Starts a file that will become {@code target}.
   *
   * @throws IOException if the target cannot be written, or is not an ordinary file
   */
  public static PendingFile create(Path target) throws IOException {
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new FileSystemException(target.toString(), null, "it is not an ordinary file");
    }
    if (Files.exists(target) && !Files.isWritable(target)) {
      throw new AccessDeniedException(target.toString(), null, "it is read-only");
    }
    PendingFile file = new PendingFile(followLinks(target));
    Runtime.getRuntime().addShutdownHook(file.cleaner);
    try {
      file.open();
      return file;
    } catch (IOException e) {
      file.close();
      if (e instanceof NoSuchFileException) {
        throw new NoSuchFileException(target.toString(), null, "its folder does not exist");
      }
      if (e instanceof AccessDeniedException) {
        throw new AccessDeniedException(target.toString(), null, "its folder is not writable");
      }
      throw e;
    }
  }

  private static Path followLinks(Path target) throws IOException {
    Path path = target.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(path); links++) {
      if (links == MOST_LINKS) {
        throw new FileSystemException(target.toString(), null, "it is a loop of symbolic links");
      }
      path = path.resolveSibling(Files.readSymbolicLink(path));
    }
    return path;
  }

  private synchronized void open() throws IOException {
    if (removed) {
      throw new IOException("the JVM is shutting down");
    }
    channel = FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    var old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
    if (old != null && Files.exists(target)) {
      var permissions = old.readAttributes().permissions();
      if (!permissions.equals(Files.getPosixFilePermissions(temporary))) {
        Files.setPosixFilePermissions(temporary, permissions);
      }
    }
  }

  /** Where to write. This object closes it. */
  public synchronized FileChannel channel() {
    if (channel == null) {
      throw new IllegalStateException("the file is closed");
    }
    return channel;
  }

  /** Closes the channel and replaces the target in one step. */
  public synchronized void commit() throws IOException {
    channel().close();
    Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    channel = null;
  }

  /** Removes the temporary file, unless it has been committed. */
  @Override
  public synchronized void close() throws IOException {
    try {
      if (channel != null) {
        try {
          channel.close();
        } finally {
          channel = null;
          Files.deleteIfExists(temporary);
        }
      }
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(cleaner);
      } catch (IllegalStateException shuttingDown) {
        // The hook is running or has run, and finds nothing left to remove.
      }
    }
  }

  /** Leaves the channel open, so that a thread that is still writing does not report a failure. */
  private synchronized void removeAtShutdown() {
    removed = true;
    try {
      if (channel != null) {
        Files.deleteIfExists(temporary);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
