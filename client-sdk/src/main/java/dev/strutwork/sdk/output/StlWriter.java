package dev.strutwork.sdk.output;

import dev.strutwork.v1.TriangleBatch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;

/** Binary STL: an 80-byte header, a 32-bit count, and 50 bytes a triangle. */
final class StlWriter implements MeshWriter {
  /** It must not start with "solid", which readers take for the mark of a text file. */
  private static final String HEADER = "Strutwork binary STL, in millimetres";

  private static final int HEADER_BYTES = 80;
  private static final int TRIANGLE_BYTES = 50;

  /** The triangles that are encoded at a time. Two of them fill a whole number of ints. */
  private static final int BLOCK = 512;

  private static final int PAIR_WORDS = 2 * TRIANGLE_BYTES / Integer.BYTES;
  private static final int FLOATS = 12;

  private static final long MOST_TRIANGLES = 0xffff_ffffL;

  private final FileChannel channel;
  private final long mostTriangles;
  private final ByteBuffer buffer =
      ByteBuffer.allocateDirect(1 << 20).order(ByteOrder.LITTLE_ENDIAN);

  /** Triangles that wait for the buffer, which takes an array far faster than single values. */
  private final int[] words = new int[BLOCK / 2 * PAIR_WORDS];

  private long count;

  StlWriter(FileChannel channel) {
    this(channel, MOST_TRIANGLES);
  }

  StlWriter(FileChannel channel, long mostTriangles) {
    this.channel = channel;
    this.mostTriangles = mostTriangles;
    buffer.put(HEADER.getBytes(StandardCharsets.US_ASCII)).position(HEADER_BYTES).putInt(0);
  }

  @Override
  public void startItem(String name) {}

  @Override
  public void startShell() {}

  @Override
  public void add(TriangleBatch batch) throws IOException {
    int corners = batch.getTrianglesCount();
    if (count + corners / 3 > mostTriangles) {
      throw new IOException(
          "an STL file holds at most " + mostTriangles + " triangles; use a larger chord error");
    }
    count += corners / 3;
    float[] positions = positions(batch);
    for (int first = 0; first < corners / 3; first += BLOCK) {
      int size = Math.min(BLOCK, corners / 3 - first);
      encode(batch, positions, first, size);
      if (buffer.remaining() < Integer.BYTES * words.length) {
        flush();
      }
      buffer.asIntBuffer().put(words, 0, (size + 1) / 2 * PAIR_WORDS);
      buffer.position(buffer.position() + TRIANGLE_BYTES * size);
    }
  }

  private static float[] positions(TriangleBatch batch) {
    float[] positions = new float[batch.getPositionsCount()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = batch.getPositions(i);
    }
    return positions;
  }

  /** For each triangle the normal, the corners, and two bytes of zeros. */
  private void encode(TriangleBatch batch, float[] p, int first, int size) {
    int[] out = words;
    for (int t = 0; t < size; t++) {
      int a = 3 * batch.getTriangles(3 * (first + t));
      int b = 3 * batch.getTriangles(3 * (first + t) + 1);
      int c = 3 * batch.getTriangles(3 * (first + t) + 2);
      float ax = p[a];
      float ay = p[a + 1];
      float az = p[a + 2];
      float bx = p[b];
      float by = p[b + 1];
      float bz = p[b + 2];
      float cx = p[c];
      float cy = p[c + 1];
      float cz = p[c + 2];
      double ux = (double) bx - ax;
      double uy = (double) by - ay;
      double uz = (double) bz - az;
      double vx = (double) cx - ax;
      double vy = (double) cy - ay;
      double vz = (double) cz - az;
      double nx = uy * vz - uz * vy;
      double ny = uz * vx - ux * vz;
      double nz = ux * vy - uy * vx;
      double length = Math.sqrt(nx * nx + ny * ny + nz * nz);
      double scale = length > 0 ? 1 / length : 0;
      int at = (t >> 1) * PAIR_WORDS + (t & 1) * FLOATS;
      out[at] = Float.floatToRawIntBits((float) (nx * scale));
      out[at + 1] = Float.floatToRawIntBits((float) (ny * scale));
      out[at + 2] = Float.floatToRawIntBits((float) (nz * scale));
      out[at + 3] = Float.floatToRawIntBits(ax);
      out[at + 4] = Float.floatToRawIntBits(ay);
      out[at + 5] = Float.floatToRawIntBits(az);
      out[at + 6] = Float.floatToRawIntBits(bx);
      out[at + 7] = Float.floatToRawIntBits(by);
      out[at + 8] = Float.floatToRawIntBits(bz);
      out[at + 9] = Float.floatToRawIntBits(cx);
      out[at + 10] = Float.floatToRawIntBits(cy);
      out[at + 11] = Float.floatToRawIntBits(cz);
      out[at + FLOATS] = 0;
    }
    for (int at = FLOATS; at < size / 2 * PAIR_WORDS; at += PAIR_WORDS) {
      shift(out, at);
    }
  }

  /** Moves the second triangle of a pair on by the two bytes that end the first. */
  private static void shift(int[] out, int first) {
    int carry = 0;
    for (int at = first; at <= first + FLOATS; at++) {
      int word = out[at];
      out[at] = (word << Short.SIZE) | carry;
      carry = word >>> Short.SIZE;
    }
  }

  @Override
  public void finish() throws IOException {
    flush();
    channel.position(HEADER_BYTES);
    buffer.putInt((int) count);
    flush();
    channel.position(channel.size());
  }

  private void flush() throws IOException {
    buffer.flip();
    while (buffer.hasRemaining()) {
      channel.write(buffer);
    }
    buffer.clear();
  }

  @Override
  public void close() {}
}
