package dev.strutwork.kernels.brep;

import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.knot.Knot;
import dev.strutwork.kernels.knot.Partition;
import dev.strutwork.kernels.node.NodeCell;
import dev.strutwork.kernels.space.Box;
import dev.strutwork.kernels.space.Capsule;
import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.Tolerances;
import dev.strutwork.kernels.space.Vec3;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntToLongFunction;

/** A solid's spans, cells and knots in one row: block by block, from the bottom up. Immutable. */
public final class Parts {
  /** About this many parts make a block. Neighbours within one share their vertices in a batch. */
  private static final int BLOCK = 1000;

  private static final int MOST_BLOCKS = 1023;

  private final Partition partition;

  /** Pieces, then nodes after the pieces, then knots after the nodes. */
  private final int[] codes;

  private final Box bounds;

  public Parts(Partition partition) {
    this.partition = partition;
    IntList present = new IntList();
    int all = firstKnot() + partition.knots().size();
    for (int code = 0; code < all; code++) {
      if (code < firstNode()
          ? partition.isSpan(code)
          : code >= firstKnot() || partition.cell(code - firstNode()) != null) {
        present.add(code);
      }
    }
    codes = present.toArray();
    float[] boxes = new float[6 * codes.length];
    Box whole = Box.EMPTY;
    for (int part = 0; part < codes.length; part++) {
      Box box = box(part);
      box.store(boxes, part);
      whole = whole.union(box);
    }
    bounds = whole;
    Vec3 extent = bounds.max().minus(bounds.min());
    double edge = StrictMath.cbrt(extent.x() * extent.y() * extent.z() * BLOCK / codes.length);
    double size = Math.max(edge, extent.maxAbs() / MOST_BLOCKS);
    long[] keys = new long[codes.length];
    for (int part = 0; part < codes.length; part++) {
      long block = 0;
      for (int axis = 2; axis >= 0; axis--) {
        block = block << 10 | (long) ((boxes[6 * part + axis] - bounds.min().get(axis)) / size);
      }
      keys[part] = block << 32 | codes[part];
    }
    Arrays.sort(keys);
    Arrays.setAll(codes, part -> (int) keys[part]);
  }

  private int firstNode() {
    return partition.pieceCount();
  }

  private int firstKnot() {
    return firstNode() + partition.graph().nodeCount();
  }

  public Partition partition() {
    return partition;
  }

  public int size() {
    return codes.length;
  }

  public PartKind kind(int part) {
    return codes[part] < firstNode()
        ? PartKind.SPAN
        : codes[part] < firstKnot() ? PartKind.NODE_CELL : PartKind.KNOT;
  }

  /** A part's piece, node or knot in the partition. */
  public int index(int part) {
    return codes[part]
        - switch (kind(part)) {
          case SPAN -> 0;
          case NODE_CELL -> firstNode();
          case KNOT -> firstKnot();
        };
  }

  /** What the user calls a part: the number of its strut or node in the input, or of its knot. */
  public int number(int part) {
    return switch (kind(part)) {
      case SPAN -> partition.graph().strutNumber(partition.strut(index(part)));
      case NODE_CELL -> partition.graph().nodeNumber(index(part));
      case KNOT -> index(part);
    };
  }

  /** The cell of a part that is one. */
  public NodeCell cell(int part) {
    return Objects.requireNonNull(partition.cell(index(part)));
  }

  /** The knot of a part that is one. */
  public Knot knot(int part) {
    return partition.knots().get(index(part));
  }

  /** Holds all parts, on the build plate. */
  public Box bounds() {
    return bounds;
  }

  /** Holds a part's triangles, on the build plate. */
  public Box box(int part) {
    return switch (kind(part)) {
      case SPAN -> pieceBox(index(part));
      case NODE_CELL -> sphereBox(partition.graph().position(index(part)), cell(part).extent());
      case KNOT -> knotBox(knot(part));
    };
  }

  private Box knotBox(Knot knot) {
    Graph graph = partition.graph();
    Box box = Box.EMPTY;
    for (int piece : knot.stretches()) {
      box = box.union(pieceBox(piece));
    }
    for (int node : knot.nodes()) {
      box = box.union(sphereBox(graph.position(node), graph.largestRadius(node)));
    }
    return box;
  }

  private Box pieceBox(int piece) {
    Capsule strut = partition.graph().capsule(partition.strut(piece));
    double from = partition.from(piece);
    double to = partition.to(piece);
    return sphereBox(strut.centre(from), strut.radius(from))
        .union(sphereBox(strut.centre(to), strut.radius(to)));
  }

  private Box sphereBox(Vec3 centre, double radius) {
    return partition.graph().placement().boxOf(centre, radius * (1 + Tolerances.CLEARANCE));
  }

  /**
   * Where runs of parts begin, and last the number of parts. A run ends once it is heavy enough.
   */
  public int[] runs(IntToLongFunction weight, long heavyEnough) {
    IntList starts = new IntList();
    long load = heavyEnough;
    for (int part = 0; part < size(); part++) {
      if (load >= heavyEnough) {
        starts.add(part);
        load = 0;
      }
      load += weight.applyAsLong(part);
    }
    starts.add(size());
    return starts.toArray();
  }
}
