package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.brep.Rim;
import dev.strutwork.kernels.knot.Partition;
import dev.strutwork.kernels.mesh.Strip.Side;
import dev.strutwork.kernels.node.NodeCell;
import dev.strutwork.kernels.node.Topology;
import dev.strutwork.kernels.remesh.Refiner;
import dev.strutwork.kernels.space.Circle;
import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.Resolution;
import dev.strutwork.kernels.space.Triangle;
import dev.strutwork.kernels.space.Trig;
import dev.strutwork.kernels.space.TripleIndex;
import dev.strutwork.kernels.space.Vec3;
import dev.strutwork.kernels.space.VertexIds;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Triangulates one node cell, and proves it still star-shaped as rounded. */
final class CellMesher {
  private final Partition partition;
  private final int node;
  private final NodeCell cell;
  private final Topology topology;
  private final Resolution resolution;
  private final Draft draft;
  private final Vec3 centre;
  private final Ring[] polygons;
  private final @Nullable Circle[] circles;

  /** For each arc, the place of its first vertex in its circle's polygon. */
  private final int[] starts;

  private int ownVertices;

  CellMesher(Partition partition, int node, NodeCell cell, Resolution resolution, Draft draft) {
    this.partition = partition;
    this.node = node;
    this.cell = cell;
    this.topology = cell.topology();
    this.resolution = resolution;
    this.draft = draft;
    centre = partition.graph().position(node);
    polygons = new Ring[cell.circleCount()];
    circles = new Circle[polygons.length];
    starts = new int[topology.corners()];
  }

  /** With planes, it leaves out the quads that are clear of them. */
  void mesh(Rings rings, @Nullable Planes planes) {
    int firstTriangle = draft.triangleCount();
    Subdivision subdivision = rings.subdivision(node, cell);
    for (int index = 0; index < cell.circleCount(); index++) {
      Ring ring =
          index < cell.degree()
              ? rings.of(Rim.atCell(partition, node, index))
              : owned(subdivision.ring(index, VertexIds.cell(node, ownVertices), draft));
      polygons[index] = ring;
      int arc = topology.firstCorner(index);
      int at = 0;
      do {
        starts[arc] = at;
        at += subdivision.segments(arc);
        arc = topology.following(arc);
      } while (arc != topology.firstCorner(index));
      if (cell.capped(index)) {
        addCap(index, ring);
      }
    }
    Vec3 placed = resolution.placement().apply(centre);
    Strip strip = new Strip(draft, placed, this::newId);
    boolean starShaped = true;
    for (int h = 0; h < 3 * topology.triangles(); h += 3) {
      int a = corner(h);
      int b = corner(h + 1);
      int c = corner(h + 2);
      starShaped &= strip.outward(a, b, c);
      draft.triangle(a, b, c);
    }
    for (int arc = 0; arc < starts.length; arc++) {
      int mate = topology.mate(arc);
      if (arc > mate || (cell.isPit(arc) && cell.isPit(mate))) {
        continue;
      }
      double bulge =
          resolution.placement().mostStretch()
              * (subdivision.sag(topology.circleOf(arc))
                  + subdivision.sag(topology.circleOf(mate)));
      if (planes == null || isNear(planes, subdivision, arc, bulge)) {
        Side near = side(subdivision, arc);
        Side far = side(subdivision, mate);
        starShaped &= strip.triangulate(near, far, subdivision.chordError(arc), planes, bulge);
      }
    }
    if (!starShaped) {
      throw new IllegalStateException(
          "node "
              + partition.graph().nodeNumber(node)
              + ": its cell at "
              + placed
              + " is not valid once rounded; use exact nodes");
    }
    if (resolution.limitsEdges()) {
      // A free end need not hold its node, but it is convex and holds a point just inside its span.
      Vec3 inside =
          cell.degree() == 1
              ? centre.plus(cell.circle(0).axis(), cell.ball() > 0 ? 0 : cell.radius(0))
              : centre;
      refine(firstTriangle, resolution.placement().apply(inside));
    }
  }

  private long newId() {
    return VertexIds.cell(node, ownVertices++);
  }

  private Ring ownRing(Vec3[] points) {
    return owned(draft.ring(VertexIds.cell(node, ownVertices), points));
  }

  private Ring owned(Ring ring) {
    ownVertices += ring.size();
    return ring;
  }

  /** An arc as the near side of its quad, or backward as the far side. */
  private Side side(Subdivision subdivision, int arc) {
    int circle = topology.circleOf(arc);
    int segments = subdivision.segments(arc);
    boolean near = arc < topology.mate(arc);
    int[] vertices = new int[segments + 1];
    for (int k = 0; k <= segments; k++) {
      vertices[k] = polygons[circle].vertex(starts[arc] + (near ? k : segments - k));
    }
    Circle known = circles[circle];
    known = known != null ? known : subdivision.circle(circle);
    circles[circle] = known;
    return new Side(known, vertices);
  }

  private int corner(int corner) {
    return polygons[topology.circleOf(corner)].vertex(starts[corner]);
  }

  /** Whether a plane comes within a distance of the heights of an arc and its mate. */
  private boolean isNear(Planes planes, Subdivision subdivision, int arc, double distance) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (int side = 0, own = arc; side < 2; side++, own = topology.mate(arc)) {
      Ring ring = polygons[topology.circleOf(own)];
      for (int k = starts[own], last = k + subdivision.segments(own); k <= last; k++) {
        low = Math.min(low, draft.height(ring.vertex(k)));
        high = Math.max(high, draft.height(ring.vertex(k)));
      }
    }
    return planes.cross(low - distance, high + distance);
  }

  /** Closes a circle with a disc, or with bands of the node's sphere between parallel rings. */
  private void addCap(int circle, Ring rim) {
    boolean behind = cell.degree() == 1;
    Vec3 axis = cell.circle(circle).axis().times(behind ? -1 : 1);
    Ring ring = behind ? rim.reversed() : rim;
    double ball = cell.ball();
    if (ball > 0) {
      double sag = resolution.allowance(centre, ball) / 2;
      double opening =
          Trig.atan2(cell.radius(circle), behind ? -cell.cut(circle) : cell.cut(circle));
      int bands = Resolution.segments(opening, resolution.step(ball, sag));
      for (int band = bands - 1; band > 0; band--) {
        double polar = opening * band / bands;
        Circle parallel =
            Circle.of(centre.plus(axis, ball * Trig.cos(polar)), axis, ball * Trig.sin(polar));
        Ring next =
            ownRing(
                parallel.polygon(
                    Resolution.segments(Trig.TURN, resolution.step(parallel.radius(), sag)),
                    band / 2.0));
        ring.joinTo(next, axis, draft);
        ring = next;
      }
    }
    ring.joinTo(draft.vertex(newId(), centre.plus(axis, ball)), draft);
  }

  /**
   * Divides the cell's triangles, each within itself, so that they still turn away from a point.
   */
  private void refine(int firstTriangle, Vec3 inside) {
    int[] corners = draft.removeTriangles(firstTriangle);
    TripleIndex numbers = new TripleIndex(corners.length);
    IntList indices = new IntList();
    float[] positions = new float[3 * corners.length];
    for (int c = 0; c < corners.length; c++) {
      int number = numbers.number(corners[c], 0, 0);
      if (number == indices.size()) {
        indices.add(corners[c]);
        for (int axis = 0; axis < 3; axis++) {
          positions[3 * number + axis] = (float) draft.placed(corners[c]).get(axis);
        }
      }
      corners[c] = number;
    }
    int[] faces = new int[corners.length / 3];
    Arrays.setAll(faces, t -> t);
    Refiner.Surface star =
        new Refiner.Surface() {
          @Override
          public boolean sound(int face, Triangle triangle) {
            return triangle.normal().dot(triangle.a().minus(inside)) > 0;
          }

          @Override
          public boolean holds(int face, Vec3 point) {
            return false;
          }
        };
    Refiner refiner =
        new Refiner(positions, new int[indices.size()], corners, faces, star)
            .limit(resolution.longestEdge());
    while (indices.size() < refiner.vertexCount()) {
      indices.add(draft.placedVertex(newId(), refiner.point(indices.size())));
    }
    for (int h = 0; h < refiner.mesh().size(); h += 3) {
      if (refiner.mesh().alive(h)) {
        draft.placedTriangle(
            indices.get(refiner.mesh().from(h)),
            indices.get(refiner.mesh().to(h)),
            indices.get(refiner.mesh().apex(h)));
      }
    }
  }
}
