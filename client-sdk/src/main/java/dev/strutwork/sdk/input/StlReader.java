package dev.strutwork.sdk.input;

import dev.strutwork.sdk.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Reads an STL. It is binary if its length fits its count, since many binary headers start with
 * "solid" too. Stored normals are ignored: the order of the corners orients a triangle.
 */
final class StlReader {
  private static final int HEAD_BYTES = 84;
  private static final int TRIANGLE_BYTES = 50;
  private static final int TRIANGLES_PER_READ = 4096;

  /** Nine coordinates each must fit one array. */
  private static final int MOST_TRIANGLES = (Integer.MAX_VALUE - 8) / 9;

  private StlReader() {}

  static Mesh read(Path file) throws IOException {
    long size = Files.size(file);
    float[] positions;
    try (InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
      in.mark(HEAD_BYTES);
      byte[] head = in.readNBytes(HEAD_BYTES);
      long count =
          head.length < HEAD_BYTES
              ? -1
              : Integer.toUnsignedLong(littleEndian(head).getInt(HEAD_BYTES - Integer.BYTES));
      Charset charset = TextEncoding.of(head).or(StandardCharsets.UTF_8);
      String start = new String(head, charset).replace("\ufeff", "").stripLeading();
      if (count >= 0 && size == HEAD_BYTES + TRIANGLE_BYTES * count) {
        positions = readBinary(file, in, count);
      } else if (start.regionMatches(true, 0, "solid", 0, 5) && start.indexOf(0) < 0) {
        in.reset();
        positions = new AsciiStlParser(file, new InputStreamReader(in, charset)).parse();
      } else {
        throw new BadInputException(
            file
                + ": it is not an STL or a 3MF, nor named .obj or .ply, or it is truncated"
                + (count < 0
                    ? ""
                    : "; as a binary STL of %s triangles it would have %s bytes, but it has %s"
                        .formatted(count, HEAD_BYTES + TRIANGLE_BYTES * count, size)));
      }
    }
    int[] triangles = new int[positions.length / 3];
    Arrays.setAll(triangles, i -> i);
    return new Mesh("", positions, triangles);
  }

  private static float[] readBinary(Path file, InputStream in, long count) throws IOException {
    if (count > MOST_TRIANGLES) {
      throw new BadInputException(
          file + ": it has " + count + " triangles; at most " + MOST_TRIANGLES + " can be read");
    }
    float[] positions = new float[9 * (int) count];
    byte[] bytes = new byte[TRIANGLE_BYTES * TRIANGLES_PER_READ];
    ByteBuffer block = littleEndian(bytes);
    for (int t = 0; t < count; t++) {
      int at = t % TRIANGLES_PER_READ * TRIANGLE_BYTES;
      if (at == 0) {
        int length = (int) Math.min(TRIANGLES_PER_READ, count - t) * TRIANGLE_BYTES;
        if (in.readNBytes(bytes, 0, length) < length) {
          throw new BadInputException(file + ": it was truncated while it was being read");
        }
      }
      for (int i = 0; i < 9; i++) {
        float value = block.getFloat(at + (3 + i) * Float.BYTES);
        if (!Float.isFinite(value)) {
          throw new BadInputException(
              file + ": triangle " + t + ": a coordinate is " + value + "; it must be finite");
        }
        positions[9 * t + i] = value;
      }
    }
    return positions;
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
