package dev.strutwork.benchmarks;

import dev.strutwork.kernels.node.NodeCell;
import dev.strutwork.kernels.node.Topology;
import dev.strutwork.kernels.space.Circle;
import dev.strutwork.kernels.space.Triangle;
import dev.strutwork.kernels.space.Vec3;
import java.util.DoubleSummaryStatistics;

/** The angles at which a cell's triangles meet its quads: zero where the surface is smooth. */
final class Creases {
  private Creases() {}

  /** In degrees, at the middle of each edge that a triangle shares with a quad. */
  static DoubleSummaryStatistics of(NodeCell cell) {
    DoubleSummaryStatistics angles = new DoubleSummaryStatistics();
    Topology topology = cell.topology();
    for (int corner = 0; corner < 3 * topology.triangles(); corner++) {
      // The quad of a corner's arc starts at the edge from it to its triangle's previous corner.
      int mate = topology.mate(corner);
      if (cell.isPit(corner) && cell.isPit(mate)) {
        continue;
      }
      int previous = topology.following(mate);
      int first = corner - corner % 3;
      Vec3 flat =
          new Triangle(point(cell, first), point(cell, first + 1), point(cell, first + 2)).normal();
      Vec3 across =
          tangent(cell, corner)
              .times(cell.sweep(corner))
              .plus(tangent(cell, previous), -cell.sweep(mate));
      Vec3 ruled = point(cell, previous).minus(point(cell, corner)).cross(across);
      angles.accept(Math.toDegrees(Math.atan2(flat.cross(ruled).length(), flat.dot(ruled))));
    }
    return angles;
  }

  private static Vec3 point(NodeCell cell, int corner) {
    return cell.circle(cell.topology().circleOf(corner)).point(cell.angle(corner));
  }

  /** How a corner moves for each radian that it turns. */
  private static Vec3 tangent(NodeCell cell, int corner) {
    Circle circle = cell.circle(cell.topology().circleOf(corner));
    return circle.axis().cross(circle.radial(cell.angle(corner))).times(circle.radius());
  }
}
