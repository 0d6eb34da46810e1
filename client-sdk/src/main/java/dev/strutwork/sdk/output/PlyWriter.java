package dev.strutwork.sdk.output;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.strutwork.v1.TriangleBatch;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Binary PLY. The format puts its counts first and every vertex before any face, so the header is
 * written last, into room left for it, and the faces wait in a scratch file.
 */
final class PlyWriter implements MeshWriter {
  private static final int HEADER_BYTES = header("", Integer.MAX_VALUE, Integer.MAX_VALUE).length;
  private static final int VERTEX_BYTES = 12;
  private static final int FACE_BYTES = 13;

  private final FileChannel channel;
  private final FileChannel scratch;
  private final int most;
  private final FileVertices vertices;
  private final ByteBuffer vertexBytes = buffer();
  private final ByteBuffer faceBytes = buffer();
  private int faces;

  PlyWriter(FileChannel channel, Path scratchFolder, int most) throws IOException {
    this.channel = channel;
    this.most = most;
    vertices = new FileVertices(most);
    vertexBytes.position(HEADER_BYTES);
    scratch =
        FileChannel.open(
            Files.createTempFile(scratchFolder, ".strutwork-", ".part"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE);
  }

  private static ByteBuffer buffer() {
    return ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static byte[] header(String padding, int vertices, int faces) {
    return """
      ply
      format binary_little_endian 1.0
      comment Strutwork, in millimetres%s
      element vertex %s
      property float x
      property float y
      property float z
      element face %s
      property list uchar int vertex_indices
      end_header
      """
        .formatted(padding, vertices, faces)
        .getBytes(US_ASCII);
  }

  @Override
  public void startItem(String name) {
    startShell();
  }

  @Override
  public void startShell() {
    vertices.startShell();
  }

  @Override
  public void add(TriangleBatch batch) throws IOException {
    int count = batch.getTrianglesCount() / 3;
    if (count == 0) {
      return;
    }
    if (count > most - faces) {
      throw FileVertices.tooMany("a PLY file holds at most " + most + " triangles");
    }
    faces += count;
    int[] numbers = vertices.add(batch, this::vertex);
    for (int i = 0; i < 3 * count; i += 3) {
      if (faceBytes.remaining() < FACE_BYTES) {
        flush(faceBytes, scratch);
      }
      faceBytes.put((byte) 3).putInt(numbers[batch.getTriangles(i)]);
      faceBytes
          .putInt(numbers[batch.getTriangles(i + 1)])
          .putInt(numbers[batch.getTriangles(i + 2)]);
    }
  }

  private void vertex(float x, float y, float z) throws IOException {
    if (vertexBytes.remaining() < VERTEX_BYTES) {
      flush(vertexBytes, channel);
    }
    vertexBytes.putFloat(x).putFloat(y).putFloat(z);
  }

  @Override
  public void finish() throws IOException {
    flush(vertexBytes, channel);
    flush(faceBytes, scratch);
    scratch.position(0);
    while (scratch.read(faceBytes) > 0) {
      flush(faceBytes, channel);
    }
    String padding = " ".repeat(HEADER_BYTES - header("", vertices.count(), faces).length);
    channel.position(0);
    flush(vertexBytes.put(header(padding, vertices.count(), faces)), channel);
    channel.position(channel.size());
  }

  private static void flush(ByteBuffer bytes, FileChannel to) throws IOException {
    bytes.flip();
    while (bytes.hasRemaining()) {
      to.write(bytes);
    }
    bytes.clear();
  }

  @Override
  public void close() {
    vertices.startShell();
    try {
      scratch.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
