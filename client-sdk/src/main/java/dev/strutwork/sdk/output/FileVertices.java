package dev.strutwork.sdk.output;

import dev.strutwork.v1.TriangleBatch;
import java.io.IOException;

/** Numbers the vertices of a whole file from 0, welding those of one shell by their ids. */
final class FileVertices {
  /** Readers of OBJ and PLY count with signed 32-bit integers. */
  static final int MOST = Integer.MAX_VALUE;

  /** The table that welds them must fit one array. */
  private static final int MOST_IN_SHELL = (1 << 29) - 1;

  interface Sink {
    void vertex(float x, float y, float z) throws IOException;
  }

  private final int most;
  private VertexNumbers shell = new VertexNumbers();
  private int beforeShell;

  FileVertices(int most) {
    this.most = most;
  }

  int count() {
    return beforeShell + shell.count();
  }

  void startShell() {
    beforeShell = count();
    shell = new VertexNumbers();
  }

  /** The number of each vertex of the batch. Those that are new go to the sink, in order. */
  int[] add(TriangleBatch batch, Sink sink) throws IOException {
    int[] numbers = new int[batch.getPositionsCount() / 3];
    if (shell.count() > MOST_IN_SHELL - numbers.length) {
      throw tooMany("one lattice can have at most " + MOST_IN_SHELL + " welded vertices");
    }
    for (int v = 0; v < numbers.length; v++) {
      int known = count();
      numbers[v] = beforeShell + shell.numberOf(batch.getVertexIds(v));
      if (numbers[v] == known) {
        if (known == most) {
          throw tooMany("the format holds at most " + most + " vertices");
        }
        sink.vertex(
            batch.getPositions(3 * v),
            batch.getPositions(3 * v + 1),
            batch.getPositions(3 * v + 2));
      }
    }
    return numbers;
  }

  static IOException tooMany(String limit) {
    return new IOException(limit + "; use a larger chord error, or write STL");
  }
}
