package dev.strutwork.sdk;

import dev.strutwork.v1.BrepBatch;
import dev.strutwork.v1.KnotBatch;
import dev.strutwork.v1.NodeCellBatch;
import dev.strutwork.v1.Progress;
import dev.strutwork.v1.TriangleBatch;
import java.io.IOException;

/**
 * Takes the results of a call, in the server's order, on the thread that made the call.
 *
 * <p>A method may block: the server then waits. If it throws, the call is cancelled and the
 * exception reaches the caller unchanged. Batches are immutable and may be kept. They make a whole
 * solid only once the call has returned its summary.
 */
@FunctionalInterface
public interface ResultHandler {
  void onTriangles(TriangleBatch batch) throws IOException;

  default void onProgress(Progress progress) throws IOException {}

  default void onCells(NodeCellBatch batch) throws IOException {}

  default void onKnots(KnotBatch batch) throws IOException {}

  default void onBrep(BrepBatch batch) throws IOException {}
}
