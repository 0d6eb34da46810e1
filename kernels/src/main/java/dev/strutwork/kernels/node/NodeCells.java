package dev.strutwork.kernels.node;

import dev.strutwork.kernels.cut.Star;
import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.gwo.Backend;
import dev.strutwork.kernels.gwo.Backend.Solver;
import dev.strutwork.kernels.space.Tolerances;
import dev.strutwork.kernels.work.Workers;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Designs the cells of a whole lattice, on all threads. Equal nodes are designed once. */
public final class NodeCells {
  /** Above this degree a node is a knot: the cost of a cell grows with the square. */
  private static final int HIGHEST_DEGREE = 200;

  /** Regular lattices have few kinds of node, and irregular ones gain nothing by remembering. */
  private static final int MOST_REMEMBERED = 4096;

  /** Largest radii. Float32 is judged this far from a node, about where a large cell ends. */
  private static final double CELL_SIZE = 4;

  private final Graph graph;
  private final NodeStyle style;
  private final Recipe recipe;
  private final IntPredicate wanted;
  private final @Nullable NodeCell[] cells;
  private final Map<Star, Optional<NodeCell>> remembered = new ConcurrentHashMap<>();

  private NodeCells(Graph graph, NodeStyle style, Recipe recipe, IntPredicate wanted) {
    this.graph = graph;
    this.style = style;
    this.recipe = recipe;
    this.wanted = wanted;
    cells = new NodeCell[graph.nodeCount()];
  }

  /** A cell for each wanted node that can have one, and null for every other. */
  public static @Nullable NodeCell[] design(
      Graph graph, NodeStyle style, IntPredicate wanted, Backend backend, Workers workers) {
    return design(graph, style, Recipe.WHOLE, wanted, backend, workers);
  }

  /** The same, with only some steps of the optimal style. */
  public static @Nullable NodeCell[] design(
      Graph graph,
      NodeStyle style,
      Recipe recipe,
      IntPredicate wanted,
      Backend backend,
      Workers workers) {
    NodeCells all = new NodeCells(graph, style, recipe, wanted);
    int size = backend.batchSize();
    int nodes = graph.nodeCount();
    AtomicInteger done = new AtomicInteger();
    workers.forEach(
        (nodes + size - 1) / size,
        1,
        () -> {
          Solver solver = backend.solver();
          return batch -> {
            int end = Math.min(nodes, (batch + 1) * size);
            workers.budget().hold(all.designBatch(batch * size, end, solver));
            workers.monitor().progress("nodes", done.addAndGet(end - batch * size), nodes);
          };
        });
    return all.cells;
  }

  /** Returns the bytes of the cells that are new. */
  private long designBatch(int from, int to, Solver solver) {
    long bytes = 0;
    Map<Star, Design> designs = new HashMap<>();
    @Nullable Design[] own = new Design[to - from];
    for (int node = from; node < to; node++) {
      int degree = graph.degree(node);
      if (!wanted.test(node)
          || degree == 0
          || degree > HIGHEST_DEGREE
          || (degree > 1 && style == NodeStyle.EXACT)) {
        continue;
      }
      Star star = Star.of(graph, node);
      double grain =
          graph.placement().grain(graph.position(node), CELL_SIZE * star.largestRadius());
      if (degree == 1) {
        cells[node] = DirectCells.freeEnd(star, graph.ball(node));
        bytes += bytes(cells[node]);
      } else if (star.smallestRadius() >= Tolerances.SMALLEST_CELL_RADIUS * grain) {
        Optional<NodeCell> known = remembered.get(star);
        if (known != null) {
          cells[node] = known.orElse(null);
        } else {
          own[node - from] = designs.computeIfAbsent(star, key -> new Design(key, style, recipe));
        }
      }
    }
    Design.finish(List.copyOf(designs.values()), solver);
    for (int node = from; node < to; node++) {
      Design design = own[node - from];
      cells[node] = design == null ? cells[node] : design.cell();
    }
    if (remembered.size() < MOST_REMEMBERED) {
      designs.forEach((star, design) -> remembered.put(star, Optional.ofNullable(design.cell())));
    }
    return bytes + designs.values().stream().mapToLong(design -> bytes(design.cell())).sum();
  }

  private static long bytes(@Nullable NodeCell cell) {
    return cell == null ? 0 : cell.bytes();
  }
}
