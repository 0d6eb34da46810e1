package dev.strutwork.kernels.model;

import dev.strutwork.kernels.brep.Parts;
import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.kernels.gwo.Backend;
import dev.strutwork.kernels.knot.Crowding;
import dev.strutwork.kernels.knot.Partition;
import dev.strutwork.kernels.node.NodeCell;
import dev.strutwork.kernels.node.NodeCells;
import dev.strutwork.kernels.node.NodeStyle;
import dev.strutwork.kernels.work.BadInputException;
import dev.strutwork.kernels.work.Workers;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A built lattice, from which triangles are made at any chord error. Immutable. */
public final class Model {
  private final Parts parts;
  private final Census census;
  private final Map<String, Double> stageSeconds = new LinkedHashMap<>();
  private long lapStart = System.nanoTime();

  /**
   * Runs every stage that does not depend on the chord error.
   *
   * @throws BadInputException if the lattice describes no solid
   */
  public Model(Lattice lattice, NodeStyle style, Backend backend, Workers workers) {
    workers.monitor().progress("graph", 0, 1);
    Graph graph = new Graph(lattice, workers.budget());
    Crowding crowding = new Crowding(graph, workers);
    lap("graph");
    @Nullable NodeCell[] designed =
        NodeCells.design(graph, style, crowding::mayHoldCell, backend, workers);
    lap("nodes");
    workers.monitor().progress("knots", 0, 1);
    Partition partition = new Partition(graph, crowding, crowding.admit(designed));
    parts = new Parts(partition);
    census = Census.of(partition);
    lap("knots");
  }

  /** The same, on the CPU. */
  public Model(Lattice lattice, NodeStyle style, Workers workers) {
    this(lattice, style, Backend.CPU, workers);
  }

  private void lap(String stage) {
    long now = System.nanoTime();
    stageSeconds.put(stage, (now - lapStart) / 1e9);
    lapStart = now;
  }

  public Parts parts() {
    return parts;
  }

  public Census census() {
    return census;
  }

  public List<String> warnings() {
    return parts.partition().graph().warnings();
  }

  /** The elapsed time of each stage, in order. */
  public Map<String, Double> stageSeconds() {
    return Collections.unmodifiableMap(stageSeconds);
  }

  /** An estimate of the memory that this holds. */
  public long retainedBytes() {
    Partition partition = parts.partition();
    Graph graph = partition.graph();
    long bytes =
        52L * graph.nodeCount()
            + 40L * graph.strutCount()
            + 28L * partition.pieceCount()
            + 80 * census.knots();
    bytes += graph.clip() == null ? 0 : 100L * graph.clip().size();
    Set<NodeCell> counted = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int node = 0; node < graph.nodeCount(); node++) {
      NodeCell cell = partition.cell(node);
      bytes += cell != null && counted.add(cell) ? cell.bytes() : 0;
    }
    return bytes;
  }
}
