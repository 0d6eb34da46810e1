package dev.strutwork.benchmarks;

import dev.strutwork.kernels.graph.Cap;
import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.kernels.space.Placement;
import dev.strutwork.kernels.space.Vec3;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What the peers read: the beams of some lattices on the build plate, with a line {@code x y z r x
 * y z r} for each. A ball is a beam of no length.
 *
 * @param differences how the solid of these beams is not that of the lattices, a phrase each
 */
record BeamList(String text, Set<String> differences) {
  static BeamList of(List<Lattice> lattices) {
    StringBuilder text = new StringBuilder();
    Set<String> differences = new LinkedHashSet<>();
    for (Lattice lattice : lattices) {
      for (int end = 0; end < lattice.ends().length; end++) {
        text.append(end(lattice, lattice.ends()[end], lattice.radii()[end]))
            .append(end % 2 == 0 ? ' ' : '\n');
        if (lattice.caps()[end] != Cap.SPHERE.code()) {
          differences.add("end every strut in a sphere");
        }
      }
      for (int ball = 0; ball < lattice.ballNodes().length; ball++) {
        String end = end(lattice, lattice.ballNodes()[ball], lattice.ballRadii()[ball]);
        text.append(end).append(' ').append(end).append('\n');
      }
      if (lattice.clip() != null) {
        differences.add("do not clip");
      }
      if (lattice.placement().mostStretch() > 1.001 * lattice.placement().leastStretch()) {
        differences.add("keep distorted struts round");
      }
    }
    if (lattices.size() > 1) {
      differences.add("unite all lattices as one");
    }
    return new BeamList(text.toString(), differences);
  }

  private static String end(Lattice lattice, int node, double radius) {
    Placement placement = lattice.placement();
    Vec3 at = placement.apply(Vec3.at(lattice.positions(), node));
    double scale = Math.sqrt(placement.leastStretch() * placement.mostStretch());
    return at.x() + " " + at.y() + " " + at.z() + " " + scale * radius;
  }
}
