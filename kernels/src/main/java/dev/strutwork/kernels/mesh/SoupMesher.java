package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.brep.PartKind;
import dev.strutwork.kernels.brep.Parts;
import dev.strutwork.kernels.knot.KnotMesh.Sheet;
import dev.strutwork.kernels.space.Resolution;

/**
 * Makes chosen triangles of a {@link Tessellation} whose edges are not limited. Any thread may ask.
 */
public record SoupMesher(Parts parts, Resolution resolution) {
  /** The vertices of a usual part. */
  private static final int ROOM = 64;

  /** At least those triangles of some spans and cells that the planes cross. */
  public Soup crossed(int[] chosen, Planes planes) {
    Draft draft = new Draft(resolution.placement(), ROOM * chosen.length);
    PartMesher mesher = new PartMesher(parts.partition(), resolution, draft);
    for (int part : chosen) {
      if (parts.kind(part) == PartKind.SPAN) {
        mesher.addSpan(parts.index(part));
      } else {
        mesher.addCell(parts.index(part), parts.cell(part), planes);
      }
    }
    return draft.soup();
  }

  /** The triangles of one sheet of a knot. */
  public Soup of(Sheet sheet) {
    Draft draft = new Draft(resolution.placement(), sheet.ids().length + ROOM);
    new PartMesher(parts.partition(), resolution, draft).addSheet(sheet);
    return draft.soup();
  }
}
