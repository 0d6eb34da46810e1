package dev.strutwork.sdk.output;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/**
 * Vertex numbers that wait to be written: in a fixed buffer, and past that in a temporary file. The
 * file has no name on Unix and is deleted with its handle on Windows, so not even a crash leaves
 * it.
 *
 * <p>Add them all, {@link #rewind}, take them all, and {@link #clear}. Each is kept as its step
 * from the one before, seven bits to a byte, which makes about four bytes a triangle.
 */
final class CornerQueue {
  private static final int BUFFER_BYTES = 1 << 22;
  private static final int LONGEST_STEP_BYTES = 5;

  private final Path folder;
  private final ByteBuffer buffer;
  private @Nullable FileChannel file;
  private int previous;

  CornerQueue() {
    this(Path.of(System.getProperty("java.io.tmpdir")), BUFFER_BYTES);
  }

  CornerQueue(Path folder, int bufferBytes) {
    this.folder = folder;
    buffer = ByteBuffer.allocate(bufferBytes);
  }

  void add(int number) throws IOException {
    if (buffer.remaining() < LONGEST_STEP_BYTES) {
      spill();
    }
    int step = number - previous;
    previous = number;
    int bits = step << 1 ^ step >> 31;
    for (; bits >>> 7 != 0; bits >>>= 7) {
      buffer.put((byte) (bits | 0x80));
    }
    buffer.put((byte) bits);
  }

  void rewind() throws IOException {
    if (file != null) {
      spill().position(0);
    }
    buffer.flip();
    previous = 0;
  }

  int take() throws IOException {
    int bits = 0;
    for (int shift = 0; ; shift += 7) {
      while (!buffer.hasRemaining()) {
        if (file == null || file.read(buffer.clear()) < 0) {
          throw new EOFException("a temporary file in " + folder + " was cut short");
        }
        buffer.flip();
      }
      byte next = buffer.get();
      bits |= (next & 0x7f) << shift;
      if (next >= 0) {
        previous += bits >>> 1 ^ -(bits & 1);
        return previous;
      }
    }
  }

  /** Empties the queue, and frees its file. */
  void clear() {
    buffer.clear();
    previous = 0;
    try {
      if (file != null) {
        file.close();
      }
    } catch (IOException e) {
      // Nothing in the file is wanted any more, and its handle is gone either way.
    }
    file = null;
  }

  private FileChannel spill() throws IOException {
    try {
      if (file == null) {
        file = open();
      }
      for (buffer.flip(); buffer.hasRemaining(); ) {
        file.write(buffer);
      }
      buffer.clear();
      return file;
    } catch (ClosedChannelException interrupted) {
      throw interrupted;
    } catch (IOException e) {
      String reason =
          e instanceof NoSuchFileException
              ? "it does not exist"
              : e instanceof AccessDeniedException ? "it is not writable" : e.getMessage();
      throw new IOException(
          "the triangles cannot wait in the temporary folder %s: %s; make room there, or set"
                  .formatted(folder, reason)
              + " java.io.tmpdir to another",
          e);
    }
  }

  private FileChannel open() throws IOException {
    Path path = Files.createTempFile(folder, "strutwork-", ".corners");
    try {
      return FileChannel.open(
          path,
          StandardOpenOption.READ,
          StandardOpenOption.WRITE,
          StandardOpenOption.DELETE_ON_CLOSE);
    } catch (IOException e) {
      Files.deleteIfExists(path);
      throw e;
    }
  }
}
