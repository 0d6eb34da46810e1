package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.knot.Partition;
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

  private final Graph graph;
  private final int node;
  private final NodeCell cell;
  private final Resolution resolution;
  private final Topology topology;
  private final Vec3 centre;
  private final double shortestChord;
  private final int[] segments;

  /** For each circle that is {@linkplain #measure measured}, the furthest from its polygon. */
  private final double[] sags;

  /** For each such, the segments that a radian of it needs. */
  private final double[] densities;

  /** The last strut's circle that was measured. Most are alike. */
  private int like = -1;

  /** Measures nothing yet, since a span needs only a few of the cell's circles. */
  Subdivision(Partition partition, int node, NodeCell cell, Resolution resolution) {
    this.graph = partition.graph();
    this.node = node;
    this.cell = cell;
    this.resolution = resolution;
    topology = cell.topology();
    centre = graph.position(node);
    sags = new double[cell.circleCount()];
    densities = new double[sags.length];
    segments = new int[topology.corners()];
    double grain = resolution.placement().grain(centre, partition.cells().extent(node));
    shortestChord = Tolerances.SHORTEST_CHORD * grain;
  }

  /** Works out the sag and the density of a circle that is no pit. */
  private void measure(int i) {
    double radius = cell.radius(i);
    boolean strut = i < cell.degree();
    if (strut && like >= 0 && radius == cell.radius(like) && !resolution.limitsEdges()) {
      sags[i] = sags[like];
      densities[i] = densities[like];
      return;
    }
    like = strut ? i : like;
    sags[i] = resolution.allowance(centre, strut ? radius : cell.ball());
    // A sphere curves both ways, so each way has half of the chord error.
    boolean spherical = cell.capped(i) && cell.ball() > 0;
    double sag =
        spherical ? Math.min(sags[i], resolution.allowance(centre, cell.ball()) / 2) : sags[i];
    densities[i] = 1 / resolution.step(radius, sag);
    if (resolution.limitsEdges() && strut && cell.degree() > 1) {
      // The span's next ring is then near, and must lie in the cone from the node through this one.
      densities[i] = Math.max(densities[i], cell.cut(i) / (3 * graph.radius(graph.end(node, i))));
    }
  }

  private double density(int circle) {
    if (densities[circle] == 0) {
      measure(circle);
    }
    return densities[circle];
  }

  /** The chord error of a quad between two arcs whose circles are measured. */
  double chordError(int arc) {
    double near = sags[topology.circleOf(arc)];
    double far = sags[topology.circleOf(topology.mate(arc))];
    return near < far ? near : far;
  }

  /** The furthest that a circle lies from its ring, once that has been made; zero for a pit. */
  double sag(int circle) {
    return sags[circle];
  }

  /** The segments of an arc whose {@link #ring} has been made; none at a pit. */
  int segments(int arc) {
    return segments[arc];
  }

  private int count(int arc, int circle, double sweep) {
    int own = 1 + (int) (sweep * density(circle));
    int mate = topology.mate(arc);
    int far = mate < 0 ? -1 : topology.circleOf(mate);
    if (far < 0 || cell.radius(far) == 0) {
      return own;
    }
    double curved = cell.sweep(mate) * density(far);
    double twisted = cell.twist(arc) / (TWIST_PER_PANEL * chordError(arc));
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
