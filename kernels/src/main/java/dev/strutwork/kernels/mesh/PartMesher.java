package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.brep.Rim;
import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.knot.Facetting;
import dev.strutwork.kernels.knot.KnotMesh.Sheet;
import dev.strutwork.kernels.knot.Partition;
import dev.strutwork.kernels.mesh.Strip.Side;
import dev.strutwork.kernels.node.NodeCell;
import dev.strutwork.kernels.node.Topology;
import dev.strutwork.kernels.space.Circle;
import dev.strutwork.kernels.space.Resolution;
import dev.strutwork.kernels.space.Trig;
import dev.strutwork.kernels.space.Vec3;
import dev.strutwork.kernels.space.VertexIds;
import java.util.HashMap;
import java.util.Map;

/** Triangulates parts into one draft, in which those that meet share the vertices of their rim. */
final class PartMesher {
  private final Partition partition;
  private final Graph graph;
  private final Resolution resolution;
  private final Draft draft;
  private final Map<Integer, Ring> rings = new HashMap<>();
  private final Map<Integer, Subdivision> subdivisions = new HashMap<>();

  /** The vertices that the cell at hand has of its own so far. */
  private int cellVertices;

  PartMesher(Partition partition, Resolution resolution, Draft draft) {
    this.partition = partition;
    this.graph = partition.graph();
    this.resolution = resolution;
    this.draft = draft;
  }

  private Subdivision subdivision(int node, NodeCell cell) {
    return subdivisions.computeIfAbsent(
        node, key -> new Subdivision(cell, graph.position(node), resolution));
  }

  private Ring ring(Rim rim) {
    return rings.computeIfAbsent(
        2 * rim.span() + rim.side(),
        key -> {
          NodeCell cell = rim.cell();
          Vec3[] points =
              cell != null
                  ? subdivision(rim.node(), cell).polygon(rim.circle())
                  : Facetting.of(graph, partition.strut(rim.span()), resolution)
                      .ring(rim.share(partition));
          return draft.ring(VertexIds.ring(rim.span(), rim.side(), 0), points);
        });
  }

  void addSpan(int span) {
    Rim far = Rim.of(partition, span, 1);
    Ring bottom = ring(Rim.of(partition, span, 0));
    bottom.joinTo(
        far.reversed() ? ring(far).reversed() : ring(far),
        graph.direction(2 * partition.strut(span)),
        draft);
  }

  void addSheet(Sheet sheet) {
    int[] indices = new int[sheet.ids().length];
    for (int vertex = 0; vertex < indices.length; vertex++) {
      long id = sheet.ids()[vertex];
      indices[vertex] =
          VertexIds.isRing(id)
              ? ring(Rim.of(partition, VertexIds.ringSpan(id), VertexIds.ringSide(id)))
                  .vertex(VertexIds.ringVertex(id))
              : draft.placedVertex(id, Vec3.at(sheet.positions(), vertex));
    }
    int[] corners = sheet.triangles();
    for (int c = 0; c < corners.length; c += 3) {
      draft.placedTriangle(indices[corners[c]], indices[corners[c + 1]], indices[corners[c + 2]]);
    }
  }

  void addCell(int node, NodeCell cell) {
    Subdivision subdivision = subdivision(node, cell);
    Topology topology = cell.topology();
    cellVertices = 0;
    Side[] arcs = new Side[topology.corners()];
    for (int index = 0; index < cell.circleCount(); index++) {
      Ring ring =
          index < cell.degree()
              ? ring(Rim.atCell(partition, node, index))
              : ownRing(node, subdivision.polygon(index));
      Circle circle = cell.circle(index).moved(graph.position(node));
      for (int arc = topology.firstCorner(index), at = 0;
          arcs[arc] == null;
          arc = topology.following(arc)) {
        arcs[arc] = side(circle, ring, at, subdivision.segments(arc), arc < topology.mate(arc));
        at += arcs[arc].segments();
      }
      if (cell.capped(index)) {
        addCap(node, cell, index, ring);
      }
    }
    Vec3 centre = graph.placement().apply(graph.position(node));
    Strip strip = new Strip(draft, centre, () -> VertexIds.cell(node, cellVertices++));
    boolean starShaped = true;
    for (int h = 0; h < 3 * topology.triangles(); h += 3) {
      int a = corner(arcs, topology, h);
      int b = corner(arcs, topology, h + 1);
      int c = corner(arcs, topology, h + 2);
      starShaped &= strip.outward(a, b, c);
      draft.triangle(a, b, c);
    }
    for (int arc = 0; arc < arcs.length; arc++) {
      if (arc < topology.mate(arc)) {
        starShaped &=
            strip.triangulate(arcs[arc], arcs[topology.mate(arc)], subdivision.chordError(arc));
      }
    }
    if (!starShaped) {
      throw new IllegalStateException(
          "node "
              + graph.nodeNumber(node)
              + ": its cell at "
              + centre
              + " is not valid once rounded; use exact nodes");
    }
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

  private static int corner(Side[] arcs, Topology topology, int corner) {
    return arcs[corner].vertices()[corner < topology.mate(corner) ? 0 : arcs[corner].segments()];
  }

  private Ring ownRing(int node, Vec3[] points) {
    cellVertices += points.length;
    return draft.ring(VertexIds.cell(node, cellVertices - points.length), points);
  }

  /** Closes a circle with a disc, or with bands of the node's sphere between parallel rings. */
  private void addCap(int node, NodeCell cell, int circle, Ring rim) {
    boolean behind = cell.degree() == 1;
    Vec3 axis = cell.circle(circle).axis().times(behind ? -1 : 1);
    Vec3 centre = graph.position(node);
    Ring ring = behind ? rim.reversed() : rim;
    double ball = cell.ball();
    if (ball > 0) {
      double sag = resolution.allowance(centre, ball) / 2;
      double opening =
          Trig.atan2(cell.radius(circle), behind ? -cell.cut(circle) : cell.cut(circle));
      int bands = Resolution.segments(opening, Resolution.step(ball, sag));
      for (int band = bands - 1; band > 0; band--) {
        double polar = opening * band / bands;
        Circle parallel =
            Circle.of(centre.plus(axis, ball * Trig.cos(polar)), axis, ball * Trig.sin(polar));
        Vec3[] points =
            new Vec3[Resolution.segments(Trig.TURN, Resolution.step(parallel.radius(), sag))];
        for (int k = 0; k < points.length; k++) {
          points[k] = parallel.point((k + band / 2.0) * Trig.TURN / points.length);
        }
        Ring next = ownRing(node, points);
        ring.joinTo(next, axis, draft);
        ring = next;
      }
    }
    ring.joinTo(draft.vertex(VertexIds.cell(node, cellVertices++), centre.plus(axis, ball)), draft);
  }
}
