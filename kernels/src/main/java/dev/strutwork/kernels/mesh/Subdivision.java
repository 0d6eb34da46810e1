package dev.strutwork.kernels.mesh;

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
  private final Vec3 centre;
  private final double[] sags;
  private final double[] steps;
  private final double shortestChord;

  Subdivision(NodeCell cell, Vec3 centre, Resolution resolution) {
    this.cell = cell;
    this.centre = centre;
    sags = new double[cell.circleCount()];
    steps = new double[sags.length];
    for (int i = 0; i < sags.length; i++) {
      if (i > 0 && i < cell.degree() && cell.radius(i) == cell.radius(i - 1)) {
        sags[i] = sags[i - 1];
        steps[i] = steps[i - 1];
        continue;
      }
      if (cell.radius(i) == 0) {
        sags[i] = Double.POSITIVE_INFINITY;
        continue;
      }
      sags[i] = resolution.allowance(centre, i < cell.degree() ? cell.radius(i) : cell.ball());
      // A sphere curves both ways, so each way has half of the chord error.
      boolean spherical = cell.capped(i) && cell.ball() > 0;
      double sag =
          spherical ? Math.min(sags[i], resolution.allowance(centre, cell.ball()) / 2) : sags[i];
      steps[i] = Resolution.step(cell.radius(i), sag);
    }
    shortestChord = Tolerances.SHORTEST_CHORD * resolution.placement().grain(centre, cell.extent());
  }

  /** The chord error of an arc's quad. */
  double chordError(int arc) {
    Topology topology = cell.topology();
    return Math.min(sags[topology.circleOf(arc)], sags[topology.circleOf(topology.mate(arc))]);
  }

  int segments(int arc) {
    Topology topology = cell.topology();
    int circle = topology.circleOf(arc);
    if (cell.isPit(arc)) {
      return 0;
    }
    int own = Resolution.segments(cell.sweep(arc), steps[circle]);
    int mate = topology.mate(arc);
    if (mate < 0 || cell.isPit(mate)) {
      return own;
    }
    int other = topology.circleOf(mate);
    int twisted = 1 + (int) (cell.twist(arc) / (TWIST_PER_PANEL * chordError(arc)));
    int shared = Math.max(twisted, Resolution.segments(cell.sweep(mate), steps[other]));
    return Math.max(
        own, Math.min(shared, (int) (cell.sweep(arc) * cell.radius(circle) / shortestChord)));
  }

  /** A circle's polygon, from its first corner, in the lattice's frame. */
  Vec3[] polygon(int index) {
    Topology topology = cell.topology();
    Circle circle = cell.circle(index).moved(centre);
    int first = topology.firstCorner(index);
    if (cell.isPit(first)) {
      return new Vec3[] {circle.centre()};
    }
    int count = segments(first);
    for (int arc = topology.following(first); arc != first; arc = topology.following(arc)) {
      count += segments(arc);
    }
    Vec3[] points = new Vec3[count];
    for (int arc = first, at = 0; at < count; arc = topology.following(arc)) {
      int segments = segments(arc);
      double step = cell.sweep(arc) / segments;
      for (int k = 0; k < segments; k++) {
        points[at++] = circle.point(cell.angle(arc) + k * step);
      }
    }
    return points;
  }
}
