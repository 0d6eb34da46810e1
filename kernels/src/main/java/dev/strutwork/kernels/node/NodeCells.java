package dev.strutwork.kernels.node;

import dev.strutwork.kernels.cut.Star;
import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.space.Tolerances;
import dev.strutwork.kernels.work.Workers;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Designs the cells of a whole lattice, on all threads. Equal nodes are designed once. */
public final class NodeCells {
  /** Above this degree a node is a knot: the cost of a cell grows with the square. */
  private static final int HIGHEST_DEGREE = 256;

  /** Regular lattices have few kinds of node, and irregular ones gain nothing by remembering. */
  private static final int MOST_REMEMBERED = 4096;

  private final Graph graph;
  private final NodeStyle style;
  private final Map<Star, Optional<NodeCell>> remembered = new ConcurrentHashMap<>();

  private NodeCells(Graph graph, NodeStyle style) {
    this.graph = graph;
    this.style = style;
  }

  /** A cell for each wanted node that can have one, and null for every other. */
  public static @Nullable NodeCell[] design(
      Graph graph, NodeStyle style, IntPredicate wanted, Workers workers) {
    NodeCells all = new NodeCells(graph, style);
    @Nullable NodeCell[] cells = new NodeCell[graph.nodeCount()];
    AtomicInteger done = new AtomicInteger();
    workers.forEach(
        cells.length,
        16,
        () -> {
          NodeDesigner designer = new NodeDesigner();
          return node -> {
            cells[node] = wanted.test(node) ? all.design(node, designer) : null;
            int count = done.incrementAndGet();
            if (count % 256 == 0 || count == cells.length) {
              workers.monitor().progress("nodes", count, cells.length);
            }
          };
        });
    return cells;
  }

  private @Nullable NodeCell design(int node, NodeDesigner designer) {
    int degree = graph.degree(node);
    if (degree == 0 || degree > HIGHEST_DEGREE || (degree > 1 && style == NodeStyle.EXACT)) {
      return null;
    }
    Star star = Star.of(graph, node);
    double grain = graph.placement().grain(graph.position(node), 4 * star.largestRadius());
    if (degree == 1) {
      return DirectCells.freeEnd(star, graph.ball(node));
    }
    if (star.smallestRadius() < Tolerances.SMALLEST_CELL_RADIUS * grain) {
      return null;
    }
    Optional<NodeCell> cell = remembered.get(star);
    if (cell == null) {
      cell = Optional.ofNullable(designer.design(star, style));
      if (remembered.size() < MOST_REMEMBERED) {
        remembered.put(star, cell);
      }
    }
    return cell.orElse(null);
  }
}
