package dev.strutwork.kernels.sample;

import dev.strutwork.kernels.graph.Cap;
import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.kernels.space.DoubleList;
import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.Placement;
import dev.strutwork.kernels.space.Vec3;

/** Builds small lattices for tests. Every strut brings its own two nodes, so welding joins them. */
public final class Frame {
  private final DoubleList positions = new DoubleList();
  private final IntList ends = new IntList();
  private final DoubleList radii = new DoubleList();
  private final IntList caps = new IntList();
  private final IntList ballNodes = new IntList();
  private final DoubleList ballRadii = new DoubleList();
  private Lattice.Clip clip;
  private Placement placement = Placement.IDENTITY;

  public static Vec3 at(double x, double y, double z) {
    return new Vec3(x, y, z);
  }

  /** Struts of one radius from the origin to some points. */
  public static Frame star(double radius, Vec3... tips) {
    Frame frame = new Frame();
    for (Vec3 tip : tips) {
      frame.strut(Vec3.ZERO, tip, radius);
    }
    return frame;
  }

  /** The edges of a jittered cubic grid of unit cells, with the diagonals of one face of each. */
  public static Frame grid(int cells, double radius, double jitter) {
    Frame frame = new Frame();
    int[][] steps = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 0}};
    for (int i = 0; i < (cells + 1) * (cells + 1) * (cells + 1); i++) {
      int x = i % (cells + 1);
      int y = i / (cells + 1) % (cells + 1);
      int z = i / (cells + 1) / (cells + 1);
      for (int[] s : steps) {
        if (Math.max(x + s[0], Math.max(y + s[1], z + s[2])) <= cells) {
          frame.strut(
              shaken(x, y, z, jitter), shaken(x + s[0], y + s[1], z + s[2], jitter), radius);
        }
      }
    }
    return frame;
  }

  private static Vec3 shaken(int x, int y, int z, double jitter) {
    return at(x, y, z)
        .plus(
            at(
                Math.sin(7 * x + 3 * y + z),
                Math.sin(x + 5 * y + 11 * z),
                Math.sin(13 * x + y + 2 * z)),
            jitter);
  }

  public Frame strut(Vec3 from, Vec3 to, double radius) {
    return strut(from, to, radius, radius, Cap.SPHERE, Cap.SPHERE);
  }

  public Frame strut(
      Vec3 from, Vec3 to, double fromRadius, double toRadius, Cap fromCap, Cap toCap) {
    ends.add(node(from), node(to));
    radii.add(fromRadius);
    radii.add(toRadius);
    caps.add(fromCap.code(), toCap.code());
    return this;
  }

  public Frame ball(Vec3 centre, double radius) {
    ballNodes.add(node(centre));
    ballRadii.add(radius);
    return this;
  }

  private int node(Vec3 position) {
    positions.add(position);
    return positions.size() / 3 - 1;
  }

  public Frame clippedBy(Lattice.Clip mesh) {
    clip = mesh;
    return this;
  }

  public Frame placed(double... rows) {
    placement = Placement.of(rows);
    return this;
  }

  public Lattice lattice() {
    byte[] codes = new byte[caps.size()];
    for (int i = 0; i < codes.length; i++) {
      codes[i] = (byte) caps.get(i);
    }
    return new Lattice(
        positions.toArray(),
        ends.toArray(),
        radii.toArray(),
        codes,
        ballNodes.toArray(),
        ballRadii.toArray(),
        clip,
        placement);
  }
}
