package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.brep.PartKind;
import dev.strutwork.kernels.brep.Parts;
import dev.strutwork.kernels.knot.KnotMesh.Sheet;
import dev.strutwork.kernels.space.Resolution;
import java.util.function.BiConsumer;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Makes chosen triangles of a {@link Tessellation} whose edges are not limited. Any thread may ask.
 */
public final class SoupMesher {
  private final Parts parts;
  private final Resolution resolution;
  private final Drafts drafts;

  public SoupMesher(Parts parts, Resolution resolution) {
    this.parts = parts;
    this.resolution = resolution;
    drafts = new Drafts(resolution.placement());
  }

  public Parts parts() {
    return parts;
  }

  public Resolution resolution() {
    return resolution;
  }

  /**
   * At least those triangles of some spans and cells that the planes cross.
   *
   * @param ready gives the {@link #whole} mesh of the part at a place in the list if it is at hand,
   *     which changes neither the crossed triangles nor their order
   */
  public Soup crossed(int[] chosen, Planes planes, IntFunction<@Nullable Soup> ready) {
    return soup(
        chosen.length,
        (mesher, draft) -> {
          for (int i = 0; i < chosen.length; i++) {
            Soup soup = ready.apply(i);
            if (soup != null) {
              draft.add(soup);
            } else {
              add(chosen[i], planes, mesher);
            }
          }
        });
  }

  /** All the triangles of a span or a cell. */
  public Soup whole(int part) {
    return soup(1, (mesher, draft) -> add(part, null, mesher));
  }

  /** The triangles of one sheet of a knot. */
  public Soup of(Sheet sheet) {
    return soup(1, (mesher, draft) -> mesher.addSheet(sheet));
  }

  private void add(int part, @Nullable Planes planes, PartMesher mesher) {
    if (parts.kind(part) == PartKind.SPAN) {
      mesher.addSpan(parts.index(part));
    } else {
      mesher.addCell(parts.index(part), parts.cell(part), planes);
    }
  }

  private Soup soup(int count, BiConsumer<PartMesher, Draft> work) {
    return drafts.lend(
        draft -> {
          work.accept(new PartMesher(parts.partition(), resolution, draft, count), draft);
          return draft.soup();
        });
  }
}
