package dev.strutwork.sdk.output;

import dev.strutwork.v1.TriangleBatch;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;

/** Wavefront OBJ. Each batch's new vertices go before its faces, so no triangle waits. */
final class ObjWriter implements MeshWriter {
  private static final byte[] VERTEX = TextOutput.bytes("v ");
  private static final byte[] FACE = TextOutput.bytes("f ");
  private static final byte[] SPACE = TextOutput.bytes(" ");
  private static final byte[] END = TextOutput.bytes("\n");

  private final TextOutput text;
  private final FileVertices vertices;
  private String name = "";
  private boolean named;
  private int objects;

  ObjWriter(FileChannel channel, int mostVertices) throws IOException {
    text = new TextOutput(Channels.newOutputStream(channel));
    vertices = new FileVertices(mostVertices);
    text.text("# Strutwork, in millimetres\n");
  }

  /** OBJ has no escapes, so what would end or continue the line becomes an underscore. */
  @Override
  public void startItem(String name) {
    this.name = name.strip().replaceAll("[\\p{Cc}\\p{Zl}\\p{Zp}#\\\\]", "_");
    named = false;
    startShell();
  }

  @Override
  public void startShell() {
    vertices.startShell();
  }

  @Override
  public void add(TriangleBatch batch) throws IOException {
    if (batch.getTrianglesCount() == 0) {
      return;
    }
    if (!named) {
      objects++;
      text.text("o " + (name.isEmpty() ? "object_" + objects : name) + "\n");
      named = true;
    }
    int[] numbers = vertices.add(batch, this::vertex);
    for (int i = 0; i < batch.getTrianglesCount(); i += 3) {
      text.text(FACE).whole(numbers[batch.getTriangles(i)] + 1);
      text.text(SPACE).whole(numbers[batch.getTriangles(i + 1)] + 1);
      text.text(SPACE).whole(numbers[batch.getTriangles(i + 2)] + 1).text(END);
    }
  }

  private void vertex(float x, float y, float z) throws IOException {
    text.text(VERTEX).decimal(x).text(SPACE).decimal(y).text(SPACE).decimal(z).text(END);
  }

  @Override
  public void finish() throws IOException {
    text.flush();
  }

  @Override
  public void close() {
    vertices.startShell();
  }
}
