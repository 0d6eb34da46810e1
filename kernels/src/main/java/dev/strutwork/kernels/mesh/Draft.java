package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.brep.PartKind;
import dev.strutwork.kernels.space.Box;
import dev.strutwork.kernels.space.Circle;
import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.Placement;
import dev.strutwork.kernels.space.Triangle;
import dev.strutwork.kernels.space.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Triangles on their way into batches. It places and rounds points of the lattice's frame. */
final class Draft {
  /** Even if no two share a vertex, this many triangles stay under 4 MiB on the wire. */
  private static final int MOST_TRIANGLES = 40_000;

  private final Placement placement;
  private float[] positions = new float[3 << 11];

  /** The vertices of rings in the lattice's frame. It has nothing at other vertices. */
  private double[] unplaced = new double[0];

  private double[] scratch = new double[0];
  private long[] ids = new long[1 << 11];
  private int vertices;
  private final IntList triangles = new IntList(3 << 12);
  private final List<PartKind> runKinds = new ArrayList<>();
  private final IntList runParts = new IntList();
  private final IntList runEnds = new IntList();

  Draft(Placement placement) {
    this.placement = placement;
  }

  /** All the triangles, with no ids and no parts. */
  Soup soup() {
    return Soup.of(Arrays.copyOf(positions, 3 * vertices), triangles.toArray());
  }

  /** Adds triangles that are placed already, with no ids. */
  void add(Soup soup) {
    int count = soup.positions().length / 3;
    reserve(count);
    System.arraycopy(soup.positions(), 0, positions, 3 * vertices, 3 * count);
    int[] corners = soup.corners();
    for (int c = 0; c < corners.length; c += 3) {
      triangles.add(vertices + corners[c], vertices + corners[c + 1], vertices + corners[c + 2]);
    }
    vertices += count;
  }

  /** Makes it empty. */
  void clear() {
    vertices = 0;
    triangles.clear();
    runKinds.clear();
    runParts.clear();
    runEnds.clear();
  }

  /** An array of at least some length, which the next call may give out again. */
  double[] scratch(int length) {
    scratch = scratch.length < length ? new double[2 * length] : scratch;
    return scratch;
  }

  int vertexCount() {
    return vertices;
  }

  float height(int vertex) {
    return positions[3 * vertex + 2];
  }

  /** A vertex of a ring, in the lattice's frame. */
  Vec3 point(int vertex) {
    return Vec3.at(unplaced, vertex);
  }

  /** The same for all vertices, three values each, until the next is added. */
  double[] points() {
    return unplaced;
  }

  int triangleCount() {
    return triangles.size() / 3;
  }

  /** Takes back the triangles from one on, and returns their corners. */
  int[] removeTriangles(int first) {
    int[] corners = new int[triangles.size() - 3 * first];
    Arrays.setAll(corners, c -> triangles.get(3 * first + c));
    triangles.truncate(3 * first);
    return corners;
  }

  /** Adds a point of the lattice's frame, and returns its index. */
  int vertex(long id, Vec3 point) {
    return placedVertex(id, placement.apply(point));
  }

  int placedVertex(long id, Vec3 point) {
    reserve(1);
    ids[vertices] = id;
    positions[3 * vertices] = (float) point.x();
    positions[3 * vertices + 1] = (float) point.y();
    positions[3 * vertices + 2] = (float) point.z();
    return vertices++;
  }

  private void reserve(int more) {
    if (vertices + more > ids.length) {
      ids = Arrays.copyOf(ids, 2 * (vertices + more));
      positions = Arrays.copyOf(positions, 3 * ids.length);
    }
  }

  /** Adds points whose ids are consecutive. */
  Ring ring(long firstId, Vec3[] points) {
    reserveForRing(points.length);
    for (int k = 0; k < points.length; k++) {
      points[k].store(unplaced, vertices + k);
    }
    place(firstId, points.length);
    return new Ring(vertices - points.length, points.length, 1);
  }

  /** Adds the points of {@link Circle#walk} to a ring, with no object made for any. */
  void arc(long firstId, Circle circle, double start, double step, int count) {
    reserveForRing(count);
    circle.walk(start, step, unplaced, vertices, count);
    place(firstId, count);
  }

  private void reserveForRing(int count) {
    reserve(count);
    if (unplaced.length < positions.length) {
      unplaced = Arrays.copyOf(unplaced, positions.length);
    }
  }

  private void place(long firstId, int count) {
    placement.apply(unplaced, positions, vertices, vertices + count);
    for (int k = 0; k < count; k++) {
      ids[vertices + k] = firstId + k;
    }
    vertices += count;
  }

  /** Adds a triangle that is anticlockwise in the lattice's frame. */
  void triangle(int a, int b, int c) {
    placedTriangle(a, placement.mirrors() ? c : b, placement.mirrors() ? b : c);
  }

  void placedTriangle(int a, int b, int c) {
    triangles.add(a, b, c);
  }

  Vec3 placed(int vertex) {
    return Vec3.at(positions, vertex);
  }

  /** How far a placed point lies behind such a triangle as rounded, times twice its area. */
  double behind(int a, int b, int c, Vec3 point) {
    float[] p = positions;
    double ux = (double) p[3 * b] - p[3 * a];
    double uy = (double) p[3 * b + 1] - p[3 * a + 1];
    double uz = (double) p[3 * b + 2] - p[3 * a + 2];
    double vx = (double) p[3 * c] - p[3 * a];
    double vy = (double) p[3 * c + 1] - p[3 * a + 1];
    double vz = (double) p[3 * c + 2] - p[3 * a + 2];
    double volume =
        (uy * vz - uz * vy) * (p[3 * a] - point.x())
            + (uz * vx - ux * vz) * (p[3 * a + 1] - point.y())
            + (ux * vy - uy * vx) * (p[3 * a + 2] - point.z());
    return placement.mirrors() ? -volume : volume;
  }

  /** Gives the triangles since the last call to one part. */
  void endRun(PartKind kind, int part) {
    if (triangleCount() > (runEnds.isEmpty() ? 0 : runEnds.get(runEnds.size() - 1))) {
      runKinds.add(kind);
      runParts.add(part);
      runEnds.add(triangleCount());
    }
  }

  /** The triangles that touch a region, in batches that hold only the vertices they use. */
  List<TriangleBatch> batches(Box region) {
    if (region.equals(Box.ALL) && triangleCount() <= MOST_TRIANGLES) {
      int[] corners = triangles.toArray();
      if (corners.length > 0 && usesAll(corners)) {
        return List.of(whole(corners));
      }
    }
    return selected(region);
  }

  private boolean usesAll(int[] corners) {
    byte[] unused = new byte[vertices];
    Arrays.fill(unused, (byte) 1);
    for (int corner : corners) {
      unused[corner] = 0;
    }
    return Arrays.equals(unused, new byte[vertices]);
  }

  /** The usual case, in which nothing need be renumbered. */
  private TriangleBatch whole(int[] corners) {
    int[] lengths = runEnds.toArray();
    for (int run = lengths.length - 1; run > 0; run--) {
      lengths[run] -= lengths[run - 1];
    }
    return new TriangleBatch(
        Arrays.copyOf(positions, 3 * vertices),
        Arrays.copyOf(ids, vertices),
        corners,
        List.copyOf(runKinds),
        runParts.toArray(),
        lengths);
  }

  private List<TriangleBatch> selected(Box region) {
    List<TriangleBatch> batches = new ArrayList<>();
    boolean all = region.equals(Box.ALL);
    int[] renumbered = new int[vertices];
    int run = 0;
    for (int t = 0, count = triangles.size() / 3; t < count; ) {
      Arrays.fill(renumbered, -1);
      IntList used = new IntList(vertices);
      IntList corners = new IntList(3 * Math.min(count - t, MOST_TRIANGLES));
      List<PartKind> kinds = new ArrayList<>();
      IntList parts = new IntList();
      IntList lengths = new IntList();
      while (t < count && corners.size() < 3 * MOST_TRIANGLES) {
        int before = corners.size();
        for (; t < runEnds.get(run) && corners.size() < 3 * MOST_TRIANGLES; t++) {
          if (all || touches(t, region)) {
            for (int c = 3 * t; c < 3 * t + 3; c++) {
              int vertex = triangles.get(c);
              if (renumbered[vertex] < 0) {
                renumbered[vertex] = used.size();
                used.add(vertex);
              }
              corners.add(renumbered[vertex]);
            }
          }
        }
        if (corners.size() > before) {
          kinds.add(runKinds.get(run));
          parts.add(runParts.get(run));
          lengths.add((corners.size() - before) / 3);
        }
        run += t == runEnds.get(run) ? 1 : 0;
      }
      if (!corners.isEmpty()) {
        batches.add(batch(used, corners, kinds, parts, lengths));
      }
    }
    return batches;
  }

  private boolean touches(int t, Box region) {
    return new Triangle(
            placed(triangles.get(3 * t)),
            placed(triangles.get(3 * t + 1)),
            placed(triangles.get(3 * t + 2)))
        .box()
        .touches(region);
  }

  private TriangleBatch batch(
      IntList used, IntList corners, List<PartKind> kinds, IntList parts, IntList lengths) {
    float[] xyz = new float[3 * used.size()];
    long[] own = new long[used.size()];
    for (int i = 0; i < own.length; i++) {
      int vertex = used.get(i);
      own[i] = ids[vertex];
      xyz[3 * i] = positions[3 * vertex];
      xyz[3 * i + 1] = positions[3 * vertex + 1];
      xyz[3 * i + 2] = positions[3 * vertex + 2];
    }
    return new TriangleBatch(
        xyz, own, corners.toArray(), kinds, parts.toArray(), lengths.toArray());
  }
}
