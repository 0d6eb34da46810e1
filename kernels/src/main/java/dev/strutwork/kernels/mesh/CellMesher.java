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
  private int ownVertices;

  CellMesher(Partition partition, int node, NodeCell cell, Resolution resolution, Draft draft) {
    this.partition = partition;
    this.node = node;
    this.cell = cell;
    this.topology = cell.topology();
    this.resolution = resolution;
    this.draft = draft;
    centre = partition.graph().position(node);
  }

  /** With planes, it leaves out the quads that are clear of them. */
  void mesh(Rings rings, @Nullable Planes planes) {
    int firstTriangle = draft.triangleCount();
    Subdivision subdivision = rings.subdivision(node, cell);
    Side[] arcs = new Side[topology.corners()];
    for (int index = 0; index < cell.circleCount(); index++) {
      Ring ring =
          index < cell.degree()
              ? rings.of(Rim.atCell(partition, node, index))
              : ownRing(subdivision.polygon(index));
      Circle circle = subdivision.circle(index);
      for (int arc = topology.firstCorner(index), at = 0;
          arcs[arc] == null;
          arc = topology.following(arc)) {
        arcs[arc] = side(circle, ring, at, subdivision.segments(arc), arc < topology.mate(arc));
        at += arcs[arc].segments();
      }
      if (cell.capped(index)) {
        addCap(index, ring);
      }
    }
    Vec3 placed = resolution.placement().apply(centre);
    Strip strip = new Strip(draft, placed, this::newId);
    boolean starShaped = true;
    for (int h = 0; h < 3 * topology.triangles(); h += 3) {
      int a = corner(arcs, h);
      int b = corner(arcs, h + 1);
      int c = corner(arcs, h + 2);
      starShaped &= strip.outward(a, b, c);
      draft.triangle(a, b, c);
    }
    for (int arc = 0; arc < arcs.length; arc++) {
      int mate = topology.mate(arc);
      if (arc < mate
          && (planes == null
              || draft.nears(
                  planes, arcs[arc].vertices(), arcs[mate].vertices(), subdivision.bulge(arc)))) {
        starShaped &= strip.triangulate(arcs[arc], arcs[mate], subdivision.chordError(arc));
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
    ownVertices += points.length;
    return draft.ring(VertexIds.cell(node, ownVertices - points.length), points);
  }

  /** An arc as the near side of its quad, or backward as the far side. */
  private static Side side(Circle circle, Ring ring, int start, int segments, boolean near) {
    Side side = new Side(circle, new Vec3[segments + 1], new int[segments + 1]);
    for (int k = 0; k <= segments; k++) {
      side.points()[k] = ring.point(start + (near ? k : segments - k));
      side.vertices()[k] = ring.vertex(start + (near ? k : segments - k));
    }
    return side;
  }

  private int corner(Side[] arcs, int corner) {
    return arcs[corner].vertices()[corner < topology.mate(corner) ? 0 : arcs[corner].segments()];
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
