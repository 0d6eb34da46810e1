package dev.strutwork.kernels.union;

import dev.strutwork.kernels.space.DoubleList;
import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.TripleIndex;
import dev.strutwork.kernels.space.Vec3;
import dev.strutwork.kernels.space.VertexIds;

/**
 * The edges and vertices of a scene's result.
 *
 * <p>Every edge of the result is a visible part of a solid's own edge, or of a <i>crease</i>, where
 * faces of two solids cross. Every new vertex lies on three faces and is named by them, so edges
 * link up by name and never by position. The creases are traced outward from the vertices that are
 * found, so the buried ones, which are most, cost nothing.
 *
 * <p>This assumes general position. Where that fails the loops do not close, which is noticed.
 */
final class Skeleton {
  private final Scene scene;
  private final Visibility visibility;

  private final DoubleList points = new DoubleList();

  /** For each vertex, the scene's vertex that it is, or -1. */
  private final IntList origins = new IntList();

  /** For each vertex where a wall cuts the edge of an opening, a vertex of that opening, or -1. */
  private final IntList openings = new IntList();

  /** For each vertex, a bit for each wall that it lies on. */
  private final IntList walls = new IntList();

  /** Three values an edge of a face: the face, and the two vertices, with the face on the left. */
  private final IntList edges = new IntList();

  private final int[] ownVertices;
  private final TripleIndex names;
  private final IntList namedVertices = new IntList();
  private final TripleIndex creasesSeen;
  private final IntList creasesToTrace = new IntList();

  /** For each of a crease's two faces, the corners whose edges go down and up through the other. */
  private final int[] crossed = new int[4];

  Skeleton(Scene scene, Visibility visibility) {
    this.scene = scene;
    this.visibility = visibility;
    ownVertices = new int[scene.vertexCount()];
    names = new TripleIndex(scene.faceCount());
    creasesSeen = new TripleIndex(scene.faceCount());
    for (int face = 0; face < scene.firstFace[scene.wallSolid]; face++) {
      for (int c = scene.starts[face]; c < scene.starts[face + 1]; c++) {
        if (scene.across[c] > face) {
          traceEdge(face, c);
        }
      }
      if (scene.tile != null) {
        seedWalls(face);
      }
      while (!creasesToTrace.isEmpty()) {
        int second = creasesToTrace.removeLast();
        traceCrease(creasesToTrace.removeLast(), second);
      }
    }
  }

  private void traceEdge(int face, int corner) {
    int solid = scene.solidOf[face];
    int a = scene.corners[corner];
    int b = scene.corners[scene.nextCorner(face, corner)];
    Intervals parts = visibility.of(scene.point(a), scene.point(b), solid, solid);
    for (int i = 0; i < parts.size(); i++) {
      int from = parts.fromFace(i) < 0 ? ownVertex(a) : piercing(face, corner, parts.fromFace(i));
      int to = parts.toFace(i) < 0 ? ownVertex(b) : piercing(face, corner, parts.toFace(i));
      addEdge(face, scene.across[corner], from, to);
    }
  }

  /** A wall may cut a piece of surface that no edge within the tile leads to. */
  private void seedWalls(int face) {
    int solid = scene.solidOf[face];
    for (int wall = 0; wall < 6; wall++) {
      int wallFace = scene.firstFace[scene.wallSolid] + wall;
      double outermost =
          scene.isPolytope(solid) ? scene.boxes[6 * solid + wall / 2 + wall % 2 * 3] : 0;
      boolean within =
          scene.isPolytope(solid) && scene.height(wallFace, outermost, outermost, outermost) < 0;
      if (!within && crosses(face, wallFace, 0)) {
        enqueue(face, wallFace);
      }
    }
  }

  /** Finds where a face's boundary passes down, and up, through the plane of another. */
  private boolean crosses(int face, int plane, int slot) {
    int count = 0;
    int previous = scene.starts[face + 1] - 1;
    boolean wasAbove = scene.height(plane, scene.corners[previous]) > 0;
    for (int c = scene.starts[face]; c < scene.starts[face + 1]; previous = c++) {
      boolean above = scene.height(plane, scene.corners[c]) > 0;
      if (above != wasAbove) {
        crossed[slot + (above ? 1 : 0)] = previous;
        count++;
      }
      wasAbove = above;
    }
    return count == 2;
  }

  /**
   * Traces the common segment of two faces. Along the cross product of their normals, the first
   * face's boundary is first met going up and then going down, and the second's does the opposite.
   */
  private void traceCrease(int first, int second) {
    if (!crosses(first, second, 0) || !crosses(second, first, 2)) {
      return;
    }
    Vec3 along = scene.normal(first).cross(scene.normal(second));
    Vec3 firstStart = pierced(first, crossed[1], second);
    Vec3 firstEnd = pierced(first, crossed[0], second);
    Vec3 secondStart = pierced(second, crossed[2], first);
    Vec3 secondEnd = pierced(second, crossed[3], first);
    boolean startsOnFirst = firstStart.minus(secondStart).dot(along) > 0;
    boolean endsOnFirst = firstEnd.minus(secondEnd).dot(along) < 0;
    Vec3 start = startsOnFirst ? firstStart : secondStart;
    Vec3 end = endsOnFirst ? firstEnd : secondEnd;
    if (!(end.minus(start).dot(along) > 0)) {
      return;
    }
    Intervals parts = visibility.of(start, end, scene.solidOf[first], scene.solidOf[second]);
    for (int i = 0; i < parts.size(); i++) {
      int from =
          parts.fromFace(i) >= 0
              ? meeting(first, second, parts.fromFace(i))
              : startsOnFirst
                  ? piercing(first, crossed[1], second)
                  : piercing(second, crossed[2], first);
      int to =
          parts.toFace(i) >= 0
              ? meeting(first, second, parts.toFace(i))
              : endsOnFirst
                  ? piercing(first, crossed[0], second)
                  : piercing(second, crossed[3], first);
      // In a union each face shows above the other; in an intersection, below.
      if (scene.isPolytope(scene.solidOf[second])) {
        addEdge(second, first, from, to);
      } else {
        addEdge(first, second, from, to);
      }
    }
  }

  private void addEdge(int left, int right, int from, int to) {
    if (scene.isSurface(left)) {
      edges.add(left, from, to);
    }
    if (scene.isSurface(right)) {
      edges.add(right, to, from);
    }
  }

  private int ownVertex(int vertex) {
    if (ownVertices[vertex] == 0) {
      ownVertices[vertex] = 1 + addVertex(scene.point(vertex), vertex, 0);
    }
    return ownVertices[vertex] - 1;
  }

  /** Where the edge that starts at a corner passes through a plane, the same from either side. */
  private Vec3 pierced(int face, int corner, int plane) {
    int a = scene.corners[corner];
    int b = scene.corners[scene.nextCorner(face, corner)];
    int low = a < b ? a : b;
    int high = a + b - low;
    double before = scene.height(plane, low);
    Vec3 from = scene.point(low);
    return from.plus(scene.point(high).minus(from), before / (before - scene.height(plane, high)));
  }

  /** The vertex where the edge that starts at a corner passes through a face of another solid. */
  private int piercing(int face, int corner, int plane) {
    return scene.solidOf[face] == scene.wallSolid
        ? meeting(face, scene.across[corner], plane)
        : named(face, scene.across[corner], plane, corner);
  }

  /** The vertex where three faces meet. */
  private int meeting(int f, int g, int h) {
    return named(f, g, h, -1);
  }

  private int named(int f, int g, int h, int corner) {
    int low = Math.min(f, Math.min(g, h));
    int high = Math.max(f, Math.max(g, h));
    int middle = f + g + h - low - high;
    int name = names.number(low, middle, high);
    if (name == namedVertices.size()) {
      Vec3 point = corner >= 0 ? pierced(f, corner, h) : commonPoint(low, middle, high);
      namedVertices.add(addVertex(point, -1, wallBit(middle) | wallBit(high)));
      if (corner >= 0 && !(scene.isSurface(f) && scene.isSurface(g))) {
        openings.set(openings.size() - 1, scene.corners[corner]);
      }
      enqueue(low, middle);
      enqueue(low, high);
      enqueue(middle, high);
    }
    return namedVertices.get(name);
  }

  /** By Cramer's rule about a vertex of the first face, so that every tile finds the same bits. */
  private Vec3 commonPoint(int f, int g, int h) {
    int near = scene.corners[scene.starts[f]];
    Vec3 hf = scene.normal(h).cross(scene.normal(f));
    Vec3 fg = scene.normal(f).cross(scene.normal(g));
    double volume = fg.dot(scene.normal(h));
    return scene
        .point(near)
        .plus(hf, -scene.height(g, near) / volume)
        .plus(fg, -scene.height(h, near) / volume);
  }

  private int wallBit(int face) {
    return scene.wall(face) < 0 ? 0 : 1 << scene.wall(face);
  }

  private void enqueue(int first, int second) {
    int seen = creasesSeen.size();
    if (scene.solidOf[first] != scene.solidOf[second]
        && creasesSeen.number(first, second, 0) == seen) {
      creasesToTrace.add(first, second);
    }
  }

  private int addVertex(Vec3 point, int origin, int wallBits) {
    points.add(point);
    origins.add(origin);
    openings.add(-1);
    walls.add(wallBits);
    return origins.size() - 1;
  }

  int vertexCount() {
    return origins.size();
  }

  Vec3 point(int vertex) {
    return points.point(vertex);
  }

  /** The id of a vertex on the opening toward a span, or zero. */
  long ringId(int vertex) {
    if (openings.get(vertex) >= 0) {
      return VertexIds.between(scene.ringIds[openings.get(vertex)]);
    }
    return origins.get(vertex) < 0 ? 0 : scene.ringIds[origins.get(vertex)];
  }

  int walls(int vertex) {
    return walls.get(vertex);
  }

  IntList edges() {
    return edges;
  }
}
