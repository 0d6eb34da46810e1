package dev.strutwork.kernels.brep;

import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.knot.Partition;
import dev.strutwork.kernels.node.NodeCell;
import org.jspecify.annotations.Nullable;

/**
 * The circle at one side, 0 or 1, of a span, where it meets a node cell or a knot.
 *
 * @param cell null at a knot
 * @param circle its number in the cell
 */
public record Rim(int span, int side, int node, @Nullable NodeCell cell, int circle) {

  public static Rim of(Partition partition, int span, int side) {
    Graph graph = partition.graph();
    int end = 2 * partition.strut(span) + side;
    NodeCell cell = partition.beside(span, side) < 0 ? partition.cell(graph.node(end)) : null;
    return new Rim(span, side, graph.node(end), cell, cell == null ? -1 : graph.slot(end));
  }

  /** The rim of the strut in one slot of a node that has a cell. */
  public static Rim atCell(Partition partition, int node, int slot) {
    int end = partition.graph().end(node, slot);
    return new Rim(partition.pieceAt(end), end % 2, node, partition.cell(node), slot);
  }

  /** Whether the circle's own direction is clockwise about the strut's. */
  public boolean reversed() {
    return cell != null && side == 1;
  }

  /** How far along the strut it lies, from 0 to 1. */
  public double share(Partition partition) {
    return side == 0 ? partition.from(span) : partition.to(span);
  }
}
