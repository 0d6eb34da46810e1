package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.node.NodeCell;
import dev.strutwork.kernels.node.Topology;
import dev.strutwork.kernels.space.Circle;
import dev.strutwork.kernels.space.Resolution;
import dev.strutwork.kernels.space.Tolerances;
import dev.strutwork.kernels.space.Trig;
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

  /** For each circle, the segments that a radian of it needs; none at a pit. */
  private final double[] densities;

  private final int[] segments;
  private final double shortestChord;

  Subdivision(Graph graph, int node, NodeCell cell, Resolution resolution) {
    this.cell = cell;
    topology = cell.topology();
    centre = graph.position(node);
    sags = new double[cell.circleCount()];
    densities = new double[sags.length];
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
        densities[i] = densities[i - 1];
      } else {
        sags[i] = resolution.allowance(centre, i < cell.degree() ? radius : cell.ball());
        // A sphere curves both ways, so each way has half of the chord error.
        boolean spherical = cell.capped(i) && cell.ball() > 0;
        densities[i] =
            1 / resolution.step(
                radius,
                spherical
                    ? Math.min(sags[i], resolution.allowance(centre, cell.ball()) / 2)
                    : sags[i]);
      }
      if (resolution.limitsEdges() && i < cell.degree() && cell.degree() > 1) {
        // The span's next ring is then near, and must lie in the cone from the node through this
        // one.
        densities[i] = Math.max(densities[i], cell.cut(i) / (3 * graph.radius(graph.end(node, i))));
      }
    }
    shortestChord = Tolerances.SHORTEST_CHORD * resolution.placement().grain(centre, cell.extent());
  }

  /** The chord error of an arc's quad. */
  double chordError(int arc) {
    double near = sags[topology.circleOf(arc)];
    double far = sags[topology.circleOf(topology.mate(arc))];
    return near < far ? near : far;
  }

  /** The furthest that a circle lies from its polygon. */
  double sag(int circle) {
    return cell.radius(circle) == 0 ? 0 : sags[circle];
  }

  /** The segments of an arc whose {@link #ring} has been made; none at a pit. */
  int segments(int arc) {
    return segments[arc];
  }

  private int count(int arc, int circle, double sweep) {
    int own = 1 + (int) (sweep * densities[circle]);
    int mate = topology.mate(arc);
    int far = mate < 0 ? -1 : topology.circleOf(mate);
    if (far < 0 || densities[far] == 0) {
      return own;
    }
    double twisted = cell.twist(arc) / (TWIST_PER_PANEL * chordError(arc));
    double curved = cell.sweep(mate) * densities[far];
    int shared = 1 + (int) (twisted > curved ? twisted : curved);
    double length = sweep * cell.radius(circle);
    return Math.max(own, shared * shortestChord <= length ? shared : (int) (length / shortestChord));
  }

  /** Adds the polygon of a circle that is no pit to a draft, from its first corner. */
  Ring ring(int index, long firstId, Draft draft) {
    int first = topology.firstCorner(index);
    double[] turns = draft.scratch(2 * segments.length);
    int size = 0;
    int arc = first;
    do {
      double sweep = cell.sweep(arc);
      segments[arc] = count(arc, index, sweep);
      size += segments[arc];
      // Even the coarsest step is well under a right angle.
      double sin = Trig.acuteSin(sweep / segments[arc]);
      turns[2 * arc] = Math.sqrt(1 - sin * sin);
      turns[2 * arc + 1] = sin;
      arc = topology.following(arc);
    } while (arc != first);
    walk(
        cell.circle(index).moved(centre), first, turns, draft.startRing(size), draft.vertexCount());
    return draft.endRing(firstId, size);
  }

  /** Writes a circle's points from a number on, given the cosine and sine of each arc's step. */
  private void walk(Circle circle, int first, double[] turns, double[] out, int point) {
    Vec3 c = circle.centre();
    Vec3 u = circle.u();
    Vec3 v = circle.v();
    double cos = circle.radius() * Trig.cos(cell.angle(first));
    double sin = circle.radius() * Trig.sin(cell.angle(first));
    int i = 3 * point;
    int arc = first;
    do {
      double cosStep = turns[2 * arc];
      double sinStep = turns[2 * arc + 1];
      for (int end = i + 3 * segments[arc]; i < end; i += 3) {
        out[i] = c.x() + (cos * u.x() + sin * v.x());
        out[i + 1] = c.y() + (cos * u.y() + sin * v.y());
        out[i + 2] = c.z() + (cos * u.z() + sin * v.z());
        double turned = cos * cosStep - sin * sinStep;
        sin = sin * cosStep + cos * sinStep;
        cos = turned;
      }
      arc = topology.following(arc);
    } while (arc != first);
  }
}
