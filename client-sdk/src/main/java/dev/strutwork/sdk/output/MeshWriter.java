package dev.strutwork.sdk.output;

import dev.strutwork.v1.TriangleBatch;
import java.io.IOException;
import java.nio.channels.FileChannel;

/**
 * Writes placed triangles to a file as they come. The same calls give the same bytes.
 *
 * <p>A file holds build items, an item holds shells, and a shell holds batches. A new writer is in
 * the first shell of an item with no name. Items and shells that get no triangle leave no trace. A
 * writer is for one thread, and never closes its channel.
 */
public interface MeshWriter extends AutoCloseable {
  /** Binary STL, from the start of an empty file. The format has no items, shells or names. */
  static MeshWriter stl(FileChannel channel) {
    return new StlWriter(channel);
  }

  /** Core 3MF in millimetres, with one mesh object for each item. */
  static MeshWriter threeMf(FileChannel channel) throws IOException {
    return new ThreeMfWriter(channel);
  }

  /** Starts the next build item and its first shell. An empty name means none. */
  void startItem(String name) throws IOException;

  /**
   * Starts another shell of the same item. Vertex ids weld within a shell only, so the triangles of
   * each call to the server, and of each body, need their own.
   */
  void startShell() throws IOException;

  void add(TriangleBatch batch) throws IOException;

  /** Completes the file. Without this, it is not valid. */
  void finish() throws IOException;

  /** Frees the writer's memory, and writes nothing. */
  @Override
  void close();
}
