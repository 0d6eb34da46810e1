package dev.strutwork.kernels.model;

import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.knot.Partition;
import dev.strutwork.kernels.node.NodeCell;
import dev.strutwork.kernels.node.Rung;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/**
 * What a model is made of.
 *
 * @param rungs the number of nodes on every rung
 * @param meanCutIterations over the nodes that Grey Wolf optimisation designed
 * @param meanShapeIterations over the same nodes
 */
public record Census(
    long nodes,
    long struts,
    long weldedNodes,
    long duplicateStruts,
    Map<Rung, Long> rungs,
    long spans,
    long knots,
    double meanCutIterations,
    double meanShapeIterations) {

  /** Counts tile by tile, while the cells are still in memory. */
  static final class Counter {
    private final Partition partition;
    private final Map<Rung, Long> rungs = new EnumMap<>(Rung.class);
    private long spans;
    private long optimised;
    private double cutIterations;
    private double shapeIterations;

    Counter(Partition partition) {
      this.partition = partition;
      for (Rung rung : Rung.values()) {
        rungs.put(rung, 0L);
      }
    }

    void add(int[] newSpans, int[] nodes) {
      spans += newSpans.length;
      for (int node : nodes) {
        NodeCell cell = partition.cell(node);
        rungs.merge(
            cell != null ? cell.rung() : partition.isRemoved(node) ? Rung.CLIPPED : Rung.KNOT,
            1L,
            Long::sum);
        if (cell != null && cell.rung().compareTo(Rung.HULL) < 0) {
          optimised++;
          cutIterations += cell.cutIterations();
          shapeIterations += cell.shapeIterations();
        }
      }
    }

    Census total() {
      Graph graph = partition.graph();
      return new Census(
          graph.nodeCount(),
          graph.strutCount(),
          graph.weldedNodes(),
          graph.duplicateStruts(),
          Collections.unmodifiableMap(rungs),
          spans,
          partition.knots().size(),
          cutIterations / Math.max(1, optimised),
          shapeIterations / Math.max(1, optimised));
    }
  }
}
