package dev.strutwork.sdk.output;

import dev.strutwork.sdk.Placement;
import dev.strutwork.v1.BrepBatch;
import dev.strutwork.v1.TriangleBatch;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.function.Consumer;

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

  /** Wavefront OBJ in millimetres, with one object for each item. */
  static MeshWriter obj(FileChannel channel) throws IOException {
    return new ObjWriter(channel, FileVertices.MOST);
  }

  /**
   * Binary PLY in millimetres, from the start of an empty file. The format has no items or names.
   *
   * @param scratchFolder where the triangles wait, at 13 bytes each, in a file that is removed by
   *     {@link #close} at the latest
   */
  static MeshWriter ply(FileChannel channel, Path scratchFolder) throws IOException {
    return new PlyWriter(channel, scratchFolder, FileVertices.MOST);
  }

  /**
   * STEP AP214 in millimetres, with one solid for each connected piece. A lattice gets exact
   * surfaces if it is begun with {@link #startLattice} and its B-rep is added before its triangles;
   * anything else is faceted.
   *
   * @param warnings takes what the user should know, a sentence each, up to {@link #finish}
   */
  static MeshWriter step(FileChannel channel, Consumer<String> warnings) throws IOException {
    return new StepWriter(channel, warnings);
  }

  /** Starts the next build item and its first shell. An empty name means none. */
  void startItem(String name) throws IOException;

  /**
   * Starts another shell of the same item. Vertex ids weld within a shell only, so the triangles of
   * each call to the server, and of each body, need their own.
   */
  void startShell() throws IOException;

  /**
   * Starts a shell for the results of one call to the server, for a lattice with this placement.
   */
  default void startLattice(Placement placement) throws IOException {
    startShell();
  }

  /** Takes exact faces of the lattice at hand. A format that holds only triangles ignores them. */
  default void addBrep(BrepBatch batch) throws IOException {}

  void add(TriangleBatch batch) throws IOException;

  /** Completes the file. Without this, it is not valid. */
  void finish() throws IOException;

  /** Frees the writer's memory, and writes nothing. */
  @Override
  void close();
}
