package dev.strutwork.kernels.knot;

import dev.strutwork.kernels.graph.ClipSurface;
import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.knot.Contacts.Contact;
import dev.strutwork.kernels.node.NodeCell;
import dev.strutwork.kernels.space.DisjointSets;
import dev.strutwork.kernels.space.DoubleList;
import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.Tolerances;
import dev.strutwork.kernels.space.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A lattice divided into spans, node cells and knots, which meet only along circles. Immutable.
 *
 * <p>Each strut is a row of <i>pieces</i>, numbered in order from its first node: spans, and the
 * <i>stretches</i> that belong to knots, by turns. A piece runs between two shares of the strut's
 * length. What the clipping mesh removes whole is marked as not kept.
 */
public final class Partition {
  private final Graph graph;
  private final @Nullable NodeCell[] cells;
  private final int[] firstPiece;
  private final int[] struts;
  private final double[] ranges;
  private final BitSet stretches = new BitSet();
  private final BitSet removedPieces = new BitSet();
  private final BitSet removedNodes = new BitSet();
  private final List<Knot> knots = new ArrayList<>();

  /** Divides a lattice, given the cells that have been {@linkplain Crowding#admit admitted}. */
  public Partition(Graph graph, Crowding crowding, @Nullable NodeCell[] cells) {
    this.graph = graph;
    this.cells = cells;
    firstPiece = new int[graph.strutCount() + 1];
    IntList owners = new IntList();
    DoubleList shares = new DoubleList();
    for (int strut = 0; strut < graph.strutCount(); strut++) {
      divide(strut, crowding, shares);
      while (2 * owners.size() < shares.size()) {
        owners.add(strut);
      }
      firstPiece[strut + 1] = owners.size();
    }
    struts = owners.toArray();
    ranges = shares.toArray();
    tieKnots(crowding);
    ClipSurface clip = graph.clip();
    if (clip != null) {
      removeClipped(clip);
    }
  }

  private void divide(int strut, Crowding crowding, DoubleList shares) {
    double length = graph.length(strut);
    NodeCell first = cells[graph.node(2 * strut)];
    NodeCell last = cells[graph.node(2 * strut + 1)];
    boolean whole =
        first == null
            && last == null
            && crowding.reach(2 * strut) + crowding.reach(2 * strut + 1) >= length;
    List<Contact> crowded = new ArrayList<>(whole ? List.of() : crowding.alongStrut(strut));
    if (first == null) {
      crowded.add(new Contact(0, Math.min(1, crowding.reach(2 * strut) / length), 0, 0));
    }
    if (last == null) {
      crowded.add(new Contact(Math.max(0, 1 - crowding.reach(2 * strut + 1) / length), 1, 0, 0));
    }
    crowded.sort(Comparator.comparingDouble(Contact::from));
    double shortest =
        Tolerances.SHORTEST_SPAN_BETWEEN_KNOTS * graph.capsule(strut).largestRadius() / length;
    double at = first == null ? 0 : first.cut(graph.slot(2 * strut)) / length;
    for (int i = 0; i < crowded.size(); ) {
      double from = crowded.get(i).from();
      double to = from;
      while (i < crowded.size() && crowded.get(i).from() < to + shortest) {
        to = Math.max(to, crowded.get(i++).to());
      }
      if (from > at) {
        shares.add(at);
        shares.add(from);
      }
      stretches.set(shares.size() / 2);
      shares.add(from);
      shares.add(to);
      at = to;
    }
    if (last != null) {
      shares.add(at);
      shares.add(1 - last.cut(graph.slot(2 * strut + 1)) / length);
    }
  }

  /** Groups the stretches and nodes that touch. A member is a piece, or a node after the pieces. */
  private void tieKnots(Crowding crowding) {
    int pieces = pieceCount();
    DisjointSets groups = new DisjointSets(pieces + graph.nodeCount());
    BitSet nearClip = new BitSet();
    for (int strut = 0; strut < graph.strutCount(); strut++) {
      for (Contact contact : crowding.alongStrut(strut)) {
        tie(stretchAt(strut, contact.from()), contact, groups, nearClip);
      }
    }
    for (int node = 0; node < graph.nodeCount(); node++) {
      if (cells[node] == null) {
        for (int slot = 0; slot < graph.degree(node); slot++) {
          groups.union(pieces + node, pieceAt(graph.end(node, slot)));
        }
        for (Contact contact : crowding.atNode(node)) {
          tie(pieces + node, contact, groups, nearClip);
        }
      }
    }
    IntList members = new IntList();
    for (int member = 0; member < pieces + graph.nodeCount(); member++) {
      if (member < pieces ? stretches.get(member) : cells[member - pieces] == null) {
        members.add(member);
      }
    }
    long[] sorted = new long[members.size()];
    Arrays.setAll(sorted, i -> (long) groups.find(members.get(i)) << 32 | members.get(i));
    Arrays.sort(sorted);
    for (int i = 0; i < sorted.length; ) {
      IntList own = new IntList();
      IntList nodes = new IntList();
      boolean clipped = false;
      for (long group = sorted[i] >> 32; i < sorted.length && sorted[i] >> 32 == group; i++) {
        int member = (int) sorted[i];
        clipped |= nearClip.get(member);
        if (member < pieces) {
          own.add(member);
        } else {
          nodes.add(member - pieces);
        }
      }
      knots.add(new Knot(own.toArray(), nodes.toArray(), clipped));
    }
  }

  private void tie(int member, Contact contact, DisjointSets groups, BitSet nearClip) {
    int node = contact.other() - graph.strutCount();
    if (contact.other() == Contacts.CLIP) {
      nearClip.set(member);
      return;
    }
    // A contact at the very edge of the clearance may be seen from one side only.
    int other =
        node < 0
            ? stretchAt(contact.other(), contact.otherShare())
            : cells[node] == null ? pieceCount() + node : -1;
    if (other >= 0) {
      groups.union(member, other);
    }
  }

  private int stretchAt(int strut, double share) {
    for (int piece = firstPiece[strut]; piece < firstPiece[strut + 1]; piece++) {
      if (stretches.get(piece) && from(piece) <= share && share <= to(piece)) {
        return piece;
      }
    }
    return -1;
  }

  /**
   * A part that is clear of the clipping surface is kept or removed as any one of its points is.
   */
  private void removeClipped(ClipSurface clip) {
    for (int piece = 0; piece < pieceCount(); piece++) {
      if (!stretches.get(piece)) {
        removedPieces.set(piece, !clip.keeps(middle(piece)));
      }
    }
    for (int node = 0; node < graph.nodeCount(); node++) {
      removedNodes.set(node, cells[node] != null && removedPieces.get(pieceAt(graph.end(node, 0))));
    }
    knots.removeIf(
        knot -> {
          Vec3 point =
              knot.nodes().length > 0
                  ? graph.position(knot.nodes()[0])
                  : middle(knot.stretches()[0]);
          boolean removed = !knot.clipped() && !clip.keeps(point);
          if (removed) {
            Arrays.stream(knot.stretches()).forEach(removedPieces::set);
            Arrays.stream(knot.nodes()).forEach(removedNodes::set);
          }
          return removed;
        });
  }

  private Vec3 middle(int piece) {
    return graph.capsule(struts[piece]).centre((from(piece) + to(piece)) / 2);
  }

  public Graph graph() {
    return graph;
  }

  public int pieceCount() {
    return struts.length;
  }

  public int strut(int piece) {
    return struts[piece];
  }

  public double from(int piece) {
    return ranges[2 * piece];
  }

  public double to(int piece) {
    return ranges[2 * piece + 1];
  }

  /** Whether a piece is a span, and is kept. */
  public boolean isSpan(int piece) {
    return !stretches.get(piece) && !removedPieces.get(piece);
  }

  /** The piece that is nearest to a strut's end. */
  public int pieceAt(int end) {
    return end % 2 == 0 ? firstPiece[end / 2] : firstPiece[end / 2 + 1] - 1;
  }

  /** The next piece of the same strut toward its end {@code side}, 0 or 1; -1 if there is none. */
  public int beside(int piece, int side) {
    return piece == pieceAt(2 * struts[piece] + side) ? -1 : piece + 2 * side - 1;
  }

  /** A node's cell; null if it is in a knot or is not kept. */
  public @Nullable NodeCell cell(int node) {
    return removedNodes.get(node) ? null : cells[node];
  }

  /** Whether the clipping mesh removes a node's cell or whole knot. */
  public boolean isRemoved(int node) {
    return removedNodes.get(node);
  }

  public List<Knot> knots() {
    return Collections.unmodifiableList(knots);
  }
}
