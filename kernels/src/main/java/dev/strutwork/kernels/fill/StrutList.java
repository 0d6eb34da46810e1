package dev.strutwork.kernels.fill;

import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.kernels.space.Capsule;
import dev.strutwork.kernels.space.DoubleList;
import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.TripleIndex;
import dev.strutwork.kernels.space.Vec3;
import org.jspecify.annotations.Nullable;

/** Gathers struts with round ends into a lattice. Ends that are equal in float32 share a node. */
final class StrutList {
  /** Lengths are whole nanometres, so that a file holds them in few digits. */
  private static final double STEPS_PER_MILLIMETRE = 1e6;

  private final TripleIndex nodes = new TripleIndex(1024);
  private final DoubleList positions = new DoubleList();
  private final IntList ends = new IntList();
  private final DoubleList radii = new DoubleList();
  private final float[] key = new float[3];

  static double round(double length) {
    return Math.rint(length * STEPS_PER_MILLIMETRE) / STEPS_PER_MILLIMETRE + 0.0;
  }

  static Capsule strut(Lattice lattice, int strut) {
    return new Capsule(
        Vec3.at(lattice.positions(), lattice.ends()[2 * strut]),
        Vec3.at(lattice.positions(), lattice.ends()[2 * strut + 1]),
        lattice.radii()[2 * strut],
        lattice.radii()[2 * strut + 1]);
  }

  void add(Capsule strut) {
    int from = node(strut.from());
    int to = node(strut.to());
    if (from != to) {
      ends.add(from, to);
      radii.add(round(strut.fromRadius()));
      radii.add(round(strut.toRadius()));
    }
  }

  private int node(Vec3 place) {
    Vec3 rounded = new Vec3(round(place.x()), round(place.y()), round(place.z()));
    rounded.store(key, 0);
    int node = nodes.number(key, 0);
    if (3 * node == positions.size()) {
      positions.add(rounded);
    }
    return node;
  }

  Lattice clippedTo(Lattice.@Nullable Clip clip) {
    return Lattice.ofRoundStruts(positions.toArray(), ends.toArray(), radii.toArray(), clip);
  }
}
