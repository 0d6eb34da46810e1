package dev.strutwork.kernels.node;

import dev.strutwork.kernels.space.Circle;
import dev.strutwork.kernels.space.Trig;
import dev.strutwork.kernels.space.Vec3;

/**
 * All that the search for a node's shape reads, in flat arrays. There is a row for each corner that
 * can turn, and after those a row for each pit. Lengths are in the node's largest radius.
 *
 * @param values {@link #COLUMNS} a corner: its circle's axis, its seed's radial and tangent
 *     directions, the cut, the radius, the sine and cosine of rho, its arc's sweep, and 1 if that
 *     has a mate that is not a pit
 * @param pits three values a pit
 * @param next the row of the next corner of the same triangle, which may be a pit
 * @param previous the same for the previous corner
 * @param following the row of the next corner on the same circle
 * @param preceding the same for the previous corner
 * @param mate the row of the arc across the quad; the arc's own, if that is a pit
 */
record CornerTable(float[] values, float[] pits, int[] next, int[] previous, int[] following, int[] preceding, int[] mate) {
  static final int COLUMNS = 15;
  static final CornerTable EMPTY = sized(0, 0);

  private static CornerTable sized(int corners, int pits) {
    return new CornerTable(
        new float[COLUMNS * corners], new float[3 * pits], new int[corners], new int[corners], new int[corners], new int[corners], new int[corners]);
  }

  static CornerTable of(Layout layout, float[] seed) {
    Topology topology = layout.topology();
    int[] rows = new int[seed.length];
    int corners = 0;
    for (int h = 0; h < rows.length; h++) {
      rows[h] = layout.isPit(h) ? -1 : corners++;
    }
    int all = corners;
    for (int h = 0; h < rows.length; h++) {
      int first = topology.firstCorner(topology.circleOf(h));
      rows[h] = !layout.isPit(h) ? rows[h] : first == h ? all++ : rows[first];
    }
    CornerTable table = sized(corners, all - corners);
    double unit = layout.star().largestRadius();
    for (int h = 0; h < rows.length; h++) {
      int row = rows[h];
      Circle circle = layout.circleAt(h);
      if (row >= corners) {
        put(table.pits, 3 * (row - corners), circle.centre().times(1 / unit));
        continue;
      }
      boolean hasMate = !layout.isPit(topology.mate(h));
      table.next[row] = rows[Topology.next(h)];
      table.previous[row] = rows[Topology.next(Topology.next(h))];
      table.following[row] = rows[topology.following(h)];
      table.preceding[table.following[row]] = row;
      table.mate[row] = hasMate ? rows[topology.mate(h)] : row;
      Vec3 radial = circle.radial(seed[h]);
      double cut = circle.centre().length();
      double slant = Math.sqrt(cut * cut + circle.radius() * circle.radius());
      int at = COLUMNS * row;
      put(table.values, at, circle.axis());
      put(table.values, at + 3, radial);
      put(table.values, at + 6, circle.axis().cross(radial));
      put(table.values, at + 9, new Vec3(cut / unit, circle.radius() / unit, circle.radius() / slant));
      put(table.values, at + 12, new Vec3(cut / slant, topology.sweep(seed, h), hasMate ? 1 : 0));
    }
    return table;
  }

  private static void put(float[] out, int at, Vec3 three) {
    out[at] = (float) three.x();
    out[at + 1] = (float) three.y();
    out[at + 2] = (float) three.z();
  }

  /** The corners' angles at a position of the search. */
  static float[] angles(Layout layout, float[] seed, float[] position) {
    float[] angles = seed.clone();
    for (int h = 0, row = 0; h < angles.length; h++) {
      if (!layout.isPit(h)) {
        angles[h] += (float) (2 * Trig.atan2(position[row++], 1));
      }
    }
    return angles;
  }

  int corners() {
    return next.length;
  }

  int rows() {
    return next.length + pits.length / 3;
  }
}
