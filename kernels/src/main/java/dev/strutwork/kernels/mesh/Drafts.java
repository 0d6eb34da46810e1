package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.space.Placement;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;

/** Lends out drafts to any thread. Fresh memory would cost more than many a task's triangles. */
final class Drafts {
  private final Placement placement;
  private final Queue<Draft> spare = new ConcurrentLinkedQueue<>();

  Drafts(Placement placement) {
    this.placement = placement;
  }

  /** Gives some work an empty draft, which its result must not share. */
  <T> T lend(Function<Draft, T> work) {
    Draft draft = spare.poll();
    draft = draft != null ? draft : new Draft(placement);
    T result = work.apply(draft);
    draft.clear();
    spare.add(draft);
    return result;
  }
}
