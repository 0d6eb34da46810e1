package dev.strutwork.kernels.model;

import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.knot.Partition;
import dev.strutwork.kernels.node.NodeCell;
import dev.strutwork.kernels.node.Rung;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;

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

  static Census of(Partition partition) {
    Graph graph = partition.graph();
    Map<Rung, Long> rungs = new EnumMap<>(Rung.class);
    for (Rung rung : Rung.values()) {
      rungs.put(rung, 0L);
    }
    double optimised = 0;
    double cutIterations = 0;
    double shapeIterations = 0;
    for (int node = 0; node < graph.nodeCount(); node++) {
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
    return new Census(
        graph.nodeCount(),
        graph.strutCount(),
        graph.weldedNodes(),
        graph.duplicateStruts(),
        Collections.unmodifiableMap(rungs),
        IntStream.range(0, partition.pieceCount()).filter(partition::isSpan).count(),
        partition.knots().size(),
        cutIterations / Math.max(1, optimised),
        shapeIterations / Math.max(1, optimised));
  }
}
