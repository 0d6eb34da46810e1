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

  /** The triangles that are encoded at a time. */
  private static final int BLOCK = 512;

  private static final long MOST_TRIANGLES = 0xffff_ffffL;

  private final FileChannel channel;
  private final long mostTriangles;
  private final ByteBuffer buffer =
      ByteBuffer.allocateDirect(1 << 20).order(ByteOrder.LITTLE_ENDIAN);

  /** Triangles that wait for the buffer, which takes an array far faster than single values. */
  private final short[] halves = new short[BLOCK * TRIANGLE_BYTES / Short.BYTES];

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
    float[] positions = new float[batch.getPositionsCount()];
    for (int i = 0; i < positions.length; i++) {
      positions[i] = batch.getPositions(i);
    }
    for (int i = 0; i < corners; ) {
      int at = 0;
      for (; i < corners && at < halves.length; i += 3, at += TRIANGLE_BYTES / Short.BYTES) {
        encode(
            at,
            positions,
            3 * batch.getTriangles(i),
            3 * batch.getTriangles(i + 1),
            3 * batch.getTriangles(i + 2));
      }
      if (buffer.remaining() < Short.BYTES * at) {
        flush();
      }
      buffer.asShortBuffer().put(halves, 0, at);
      buffer.position(buffer.position() + Short.BYTES * at);
    }
  }

  /** The normal and the corners. The two bytes after them stay zero. */
  private void encode(int at, float[] p, int a, int b, int c) {
    double ux = (double) p[b] - p[a];
    double uy = (double) p[b + 1] - p[a + 1];
    double uz = (double) p[b + 2] - p[a + 2];
    double vx = (double) p[c] - p[a];
    double vy = (double) p[c + 1] - p[a + 1];
    double vz = (double) p[c + 2] - p[a + 2];
    double nx = uy * vz - uz * vy;
    double ny = uz * vx - ux * vz;
    double nz = ux * vy - uy * vx;
    double length = Math.sqrt(nx * nx + ny * ny + nz * nz);
    double scale = length > 0 ? 1 / length : 0;
    encode(at, (float) (nx * scale), (float) (ny * scale), (float) (nz * scale));
    encode(at + 6, p[a], p[a + 1], p[a + 2]);
    encode(at + 12, p[b], p[b + 1], p[b + 2]);
    encode(at + 18, p[c], p[c + 1], p[c + 2]);
  }

  private void encode(int at, float x, float y, float z) {
    int first = Float.floatToRawIntBits(x);
    int second = Float.floatToRawIntBits(y);
    int third = Float.floatToRawIntBits(z);
    short[] out = halves;
    out[at] = (short) first;
    out[at + 1] = (short) (first >>> 16);
    out[at + 2] = (short) second;
    out[at + 3] = (short) (second >>> 16);
    out[at + 4] = (short) third;
    out[at + 5] = (short) (third >>> 16);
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
