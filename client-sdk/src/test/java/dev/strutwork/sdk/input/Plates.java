package dev.strutwork.sdk.input;

import dev.strutwork.sdk.Lattice;
import dev.strutwork.sdk.Uploads;
import dev.strutwork.v1.BuildRequest.ContentCase;
import dev.strutwork.v1.NodeChunk;
import dev.strutwork.v1.StrutChunk;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;

/** Shows what a reader made of a file. */
final class Plates {
  private Plates() {}

  static LatticeObject first(BuildPlate plate) {
    return plate.items().get(0).lattices().get(0);
  }

  /** Each strut of the first lattice as "x y z r > x y z r", to twelve digits. */
  static List<String> struts(BuildPlate plate) {
    Lattice lattice = first(plate).lattice();
    NodeChunk nodes = Uploads.of(lattice, ContentCase.NODES).getNodes();
    StrutChunk struts = Uploads.of(lattice, ContentCase.STRUTS).getStruts();
    List<String> all = new ArrayList<>();
    for (int end = 0; end < struts.getNodesCount(); end += 2) {
      all.add(end(nodes, struts, end) + " > " + end(nodes, struts, end + 1));
    }
    return all;
  }

  private static String end(NodeChunk nodes, StrutChunk struts, int end) {
    int at = 3 * struts.getNodes(end);
    return DoubleStream.of(
            nodes.getPositions(at),
            nodes.getPositions(at + 1),
            nodes.getPositions(at + 2),
            struts.getRadii(end))
        .mapToObj(value -> new BigDecimal(value, new MathContext(12)))
        .map(value -> value.stripTrailingZeros().toPlainString())
        .collect(Collectors.joining(" "));
  }
}
