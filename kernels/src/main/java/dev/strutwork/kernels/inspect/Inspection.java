package dev.strutwork.kernels.inspect;

import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.kernels.knot.Partition;
import dev.strutwork.kernels.model.Model;
import dev.strutwork.kernels.node.NodeStyle;
import dev.strutwork.kernels.work.BadInputException;
import dev.strutwork.kernels.work.Workers;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * What there is to know about a lattice before it is printed. All measures are taken on the build
 * plate, and none depends on the number of threads.
 *
 * @param warnings a sentence each
 */
public record Inspection(
    GraphMeasures graph, TrueSolid solid, Comparison comparison, List<String> warnings) {

  /**
   * Builds a lattice in each style that has node cells, and meshes its knots.
   *
   * @throws BadInputException if the lattice describes no solid
   */
  public static Inspection of(Lattice lattice, Workers workers) {
    Model model = Model.of(lattice, NodeStyle.OPTIMAL, workers);
    Partition optimal = model.parts().partition();
    Map<NodeStyle, Partition> styles = new EnumMap<>(Map.of(NodeStyle.OPTIMAL, optimal));
    for (NodeStyle baseline : List.of(NodeStyle.HULL, NodeStyle.CHOCC)) {
      styles.put(baseline, Model.of(lattice, baseline, workers).parts().partition());
    }
    workers.monitor().progress("measure", 0, 0);
    return new Inspection(
        GraphMeasures.of(optimal),
        TrueSolid.of(optimal, workers),
        Comparison.of(optimal, styles, workers),
        model.warnings());
  }
}
