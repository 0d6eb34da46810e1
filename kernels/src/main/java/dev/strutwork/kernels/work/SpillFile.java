package dev.strutwork.kernels.work;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.Cleaner;
import java.lang.ref.Reference;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;

/**
 * A temporary file that one thread appends to, and any may read. The operating system removes it
 * when it is closed, and it is closed once it is unreachable or the process ends in any way.
 *
 * <p>The channel is asynchronous only because an interrupt would close an ordinary one for all.
 */
public final class SpillFile implements AutoCloseable {
  private static final Cleaner CLEANER = Cleaner.create();

  private final Path folder;
  private final AsynchronousFileChannel channel;
  private final Cleaner.Cleanable closing;
  private long size;

  /** Makes the file. Like every method, it throws {@link SpillException} if the disk refuses. */
  public SpillFile(Path folder) {
    this.folder = folder;
    try {
      channel =
          AsynchronousFileChannel.open(
              Files.createTempFile(folder, "strutwork-", ".cells"), READ, WRITE, DELETE_ON_CLOSE);
    } catch (IOException e) {
      throw failure("written to", e);
    }
    closing = CLEANER.register(this, closerOf(channel));
  }

  private static Runnable closerOf(AsynchronousFileChannel channel) {
    return () -> {
      try {
        channel.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    };
  }

  public long size() {
    return size;
  }

  public void append(ByteBuffer bytes) {
    while (bytes.hasRemaining()) {
      size += await(channel.write(bytes, size), "written to");
    }
  }

  public ByteBuffer read(long offset, int length) {
    ByteBuffer bytes = ByteBuffer.allocate(length);
    while (bytes.hasRemaining()) {
      if (await(channel.read(bytes, offset + bytes.position()), "read from") < 0) {
        throw failure("read from", new EOFException("the file has been cut short"));
      }
    }
    return bytes.flip();
  }

  private int await(Future<Integer> transfer, String verb) {
    try {
      return transfer.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the job was cancelled");
    } catch (ExecutionException e) {
      throw failure(verb, Objects.requireNonNullElse(e.getCause(), e));
    } finally {
      Reference.reachabilityFence(this);
    }
  }

  private SpillException failure(String verb, Throwable cause) {
    String why =
        cause instanceof NoSuchFileException
            ? "the folder does not exist"
            : cause instanceof AccessDeniedException ? "permission denied" : cause.getMessage();
    return new SpillException(
        "the node cells do not fit in memory, and could not be %s %s (%s); make room there, or give Java another folder (-Djava.io.tmpdir) or a larger heap (-Xmx)"
            .formatted(verb, folder, why),
        cause);
  }

  @Override
  public void close() {
    closing.clean();
  }
}
