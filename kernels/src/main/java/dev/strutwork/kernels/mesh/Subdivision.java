package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.node.NodeCell;
import dev.strutwork.kernels.node.Topology;
import dev.strutwork.kernels.space.Circle;
import dev.strutwork.kernels.space.Resolution;
import dev.strutwork.kernels.space.Tolerances;
import dev.strutwork.kernels.space.Vec3;

/**
 * The paper's subdivision of one cell's arcs. The two arcs of a quad get the same number of
 * segments, enough for the curvature of each and for the twist between them.
 */
final class Subdivision {
  /**
   * Chord errors. A vertex at a panel's centre quarters its twist, and its sag is as much again.
   */
  private static final double TWIST_PER_PANEL = 3;

  private final NodeCell cell;
  private final Topology topology;
  private final Vec3 centre;
  private final double[] sags;
  private final double[] steps;
  private final int[] segments;
  private final double shortestChord;

  Subdivision(Graph graph, int node, NodeCell cell, Resolution resolution) {
    this.cell = cell;
    topology = cell.topology();
    centre = graph.position(node);
    sags = new double[cell.circleCount()];
    steps = new double[sags.length];
    segments = new int[topology.corners()];
    for (int i = 0; i < sags.length; i++) {
      double radius = cell.radius(i);
      if (radius == 0) {
        sags[i] = Double.POSITIVE_INFINITY;
      } else if (i > 0
          && i < cell.degree()
          && radius == cell.radius(i - 1)
          && !resolution.limitsEdges()) {
        sags[i] = sags[i - 1];
        steps[i] = steps[i - 1];
      } else {
        sags[i] = resolution.allowance(centre, i < cell.degree() ? radius : cell.ball());
        // A sphere curves both ways, so each way has half of the chord error.
        boolean spherical = cell.capped(i) && cell.ball() > 0;
        steps[i] =
            resolution.step(
                radius,
                spherical
                    ? Math.min(sags[i], resolution.allowance(centre, cell.ball()) / 2)
                    : sags[i]);
      }
      if (resolution.limitsEdges() && i < cell.degree() && cell.degree() > 1) {
        // The span's next ring is then near, and must lie in the cone from the node through this
        // one.
        steps[i] = Math.min(steps[i], 3 * graph.radius(graph.end(node, i)) / cell.cut(i));
      }
    }
    shortestChord = Tolerances.SHORTEST_CHORD * resolution.placement().grain(centre, cell.extent());
  }

  /** One of the cell's circles, in the lattice's frame. */
  Circle circle(int index) {
    return cell.circle(index).moved(centre);
  }

  /** The chord error of an arc's quad. */
  double chordError(int arc) {
    return Math.min(sags[topology.circleOf(arc)], sags[topology.circleOf(topology.mate(arc))]);
  }

  /** The furthest that a circle lies from its polygon. */
  double sag(int circle) {
    return cell.radius(circle) == 0 ? 0 : sags[circle];
  }

  int segments(int arc) {
    if (segments[arc] == 0 && !cell.isPit(arc)) {
      segments[arc] = count(arc);
    }
    return segments[arc];
  }

  private int count(int arc) {
    int circle = topology.circleOf(arc);
    int own = Resolution.segments(cell.sweep(arc), steps[circle]);
    int mate = topology.mate(arc);
    if (mate < 0 || cell.isPit(mate)) {
      return own;
    }
    int twisted = 1 + (int) (cell.twist(arc) / (TWIST_PER_PANEL * chordError(arc)));
    int shared =
        Math.max(twisted, Resolution.segments(cell.sweep(mate), steps[topology.circleOf(mate)]));
    return Math.max(
        own, Math.min(shared, (int) (cell.sweep(arc) * cell.radius(circle) / shortestChord)));
  }

  /** Adds a circle's polygon to a draft, from its first corner; one point for a pit. */
  Ring ring(int index, long firstId, Draft draft) {
    Circle circle = circle(index);
    int first = topology.firstCorner(index);
    if (cell.isPit(first)) {
      return draft.ring(firstId, new Vec3[] {circle.centre()});
    }
    int size = 0;
    int arc = first;
    do {
      int count = segments(arc);
      draft.arc(firstId + size, circle, cell.angle(arc), cell.sweep(arc) / count, count);
      size += count;
      arc = topology.following(arc);
    } while (arc != first);
    return new Ring(draft.vertexCount() - size, size, 1);
  }
}
