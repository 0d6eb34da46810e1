package dev.strutwork.kernels.layer;

import dev.strutwork.kernels.model.Model;
import dev.strutwork.kernels.space.ChordError;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A model with what slicing keeps from call to call: an index by height, and the meshes of the
 * knots that were cut last, since a knot can only be meshed whole. Thread-safe.
 */
public final class IndexedModel {
  private record Key(int knot, ChordError chordError) {}

  private final Model model;
  private final long room;
  private final Consumer<IndexedModel> onResize;
  private final Map<Key, TiledKnot> knots = new LinkedHashMap<>(16, 0.75f, true);
  private long knotBytes;
  private volatile @Nullable HeightIndex index;

  /**
   * Keeps nothing until it is first sliced.
   *
   * @param room the most bytes of knots to keep
   * @param onResize is told, on any thread, after {@link #keptBytes} has changed
   */
  public IndexedModel(Model model, long room, Consumer<IndexedModel> onResize) {
    this.model = model;
    this.room = room;
    this.onResize = onResize;
  }

  public Model model() {
    return model;
  }

  /** The memory that this holds beside the model. */
  public synchronized long keptBytes() {
    HeightIndex made = index;
    return knotBytes + (made == null ? 0 : made.bytes());
  }

  /** Calls that come at once may each make the index, which is quicker than to wait. */
  HeightIndex index() {
    HeightIndex made = index;
    if (made == null) {
      made = new HeightIndex(model.parts());
      index = made;
      onResize.accept(this);
    }
    return made;
  }

  long room() {
    return room;
  }

  synchronized @Nullable TiledKnot find(int knot, ChordError chordError) {
    return knots.get(new Key(knot, chordError));
  }

  /** Keeps a knot that fits the room, in place of those that were used longest ago. */
  void keep(int knot, ChordError chordError, TiledKnot mesh) {
    if (mesh.bytes() > room) {
      return;
    }
    synchronized (this) {
      if (knots.putIfAbsent(new Key(knot, chordError), mesh) == null) {
        knotBytes += mesh.bytes();
      }
      for (Iterator<TiledKnot> oldest = knots.values().iterator(); knotBytes > room; ) {
        knotBytes -= oldest.next().bytes();
        oldest.remove();
      }
    }
    onResize.accept(this);
  }
}
