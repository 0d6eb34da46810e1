package dev.strutwork.sdk;

import dev.strutwork.v1.Layer;
import dev.strutwork.v1.LayerStack;
import dev.strutwork.v1.Progress;
import java.io.IOException;

/**
 * Takes the results of a {@link SliceJob}, on the thread that runs it.
 *
 * <p>A method may block: the server then waits. If it throws, the call is cancelled and the
 * exception reaches the caller unchanged. Layers are immutable and may be kept.
 */
@FunctionalInterface
public interface LayerHandler {
  /** Takes the layers from the bottom up. Each is whole, however many messages brought it. */
  void onLayer(Layer layer) throws IOException;

  /** Is called once, before any layer. */
  default void onStack(LayerStack stack) throws IOException {}

  default void onProgress(Progress progress) throws IOException {}
}
