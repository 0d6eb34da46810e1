package dev.strutwork.kernels.knot;

import dev.strutwork.kernels.cut.Arm;
import dev.strutwork.kernels.cut.PairCut;
import dev.strutwork.kernels.cut.Star;
import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.knot.Contacts.Contact;
import dev.strutwork.kernels.node.NodeCell;
import dev.strutwork.kernels.space.Box;
import dev.strutwork.kernels.space.BoxTree;
import dev.strutwork.kernels.space.Convex;
import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.Tolerances;
import dev.strutwork.kernels.space.Vec3;
import dev.strutwork.kernels.work.Budget;
import dev.strutwork.kernels.work.Budget.Crowd;
import dev.strutwork.kernels.work.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Decides which nodes have room for a cell.
 *
 * <p>Each test assumes the worst of the neighbours, that they take the larger of their room as a
 * cell and their room as a knot. So one node's fate never depends on another's, and crowding cannot
 * spread across a lattice.
 */
public final class Crowding {
  /** A contact, and its place in a list. */
  private static final int CONTACT_BYTES = 44;

  private final Graph graph;
  private final Workers workers;
  private final Contacts index;
  private final List<List<Contact>> contacts;
  private final double[] reaches;

  /** Finds every contact, and how far along each strut its own nodes' other bodies reach. */
  public Crowding(Graph graph, Workers workers) {
    this.graph = graph;
    this.workers = workers;
    index = new Contacts(graph);
    contacts = new ArrayList<>(Collections.nCopies(index.bodies(), List.of()));
    workers.forEach(
        index.bodies(),
        256,
        () -> {
          IntList found = new IntList();
          return body -> contacts.set(body, afford(body, index.of(body, found)));
        });
    reaches = new double[2 * graph.strutCount()];
    workers.forEach(
        graph.nodeCount(),
        64,
        node -> {
          Star star = Star.of(graph, node);
          double[] deepest = PairCut.deepest(star, 1 + Tolerances.CLEARANCE);
          double ball = (1 + Tolerances.CLEARANCE) * star.largestRadius();
          for (int slot = 0; slot < deepest.length; slot++) {
            int end = graph.end(node, slot);
            double radius = graph.capsule(end / 2).largestRadius();
            double clear = Math.max(ball, deepest[slot] + Tolerances.CLEARANCE * radius);
            reaches[end] = clear + Tolerances.COLLAR * radius;
          }
        });
  }

  /** The contacts of a body, if the budget allows them. */
  private List<Contact> afford(int body, List<Contact> found) {
    if (found.isEmpty()) {
      return List.of();
    }
    workers.checkCancelled();
    Budget budget = workers.budget();
    long most = budget.most(Crowd.OVERLAPS);
    int overlaps = found.size() > most ? overlaps(found) : 0;
    if (overlaps > most) {
      String name =
          body < graph.strutCount()
              ? "strut " + graph.strutNumber(body)
              : "node " + graph.nodeNumber(body - graph.strutCount());
      throw budget.refusal(
          Crowd.OVERLAPS, name + " touches " + overlaps + " other struts and balls at one place");
    }
    budget.hold((long) CONTACT_BYTES * found.size());
    return List.copyOf(found);
  }

  /** The most contacts with other bodies that cover one place on an axis. */
  private static int overlaps(List<Contact> all) {
    List<Contact> bodies = all.stream().filter(c -> c.other() != Contacts.CLIP).toList();
    double[] starts = bodies.stream().mapToDouble(Contact::from).toArray();
    double[] ends = bodies.stream().mapToDouble(Contact::to).toArray();
    Arrays.sort(starts);
    Arrays.sort(ends);
    int most = 0;
    int ended = 0;
    for (int i = 0; i < starts.length; i++) {
      while (ended < i && ends[ended] < starts[i]) {
        ended++;
      }
      most = Math.max(most, i + 1 - ended);
    }
    return most;
  }

  /** The contacts of a strut. */
  List<Contact> alongStrut(int strut) {
    return contacts.get(strut);
  }

  /** The contacts of a node's ball. */
  List<Contact> atNode(int node) {
    return contacts.get(index.bodyOf(node));
  }

  /** How much of a strut its node takes as a knot. */
  double reach(int end) {
    return reaches[end];
  }

  /** Whether a node is worth designing: even the smallest cell may be impossible. */
  public boolean mayHoldCell(int node) {
    for (int slot = 0; slot < graph.degree(node); slot++) {
      int end = graph.end(node, slot);
      if (reaches[end] + shortestSpan(end) > free(end, reaches[end ^ 1])) {
        return false;
      }
    }
    return atNode(node).isEmpty();
  }

  private double shortestSpan(int end) {
    return Tolerances.SHORTEST_SPAN * Math.max(graph.radius(end), graph.radius(end ^ 1));
  }

  /** The distance from an end to the first contact, or to what the far node takes. */
  private double free(int end, double farNode) {
    double length = graph.length(end / 2);
    double free = length - farNode;
    for (Contact contact : alongStrut(end / 2)) {
      free = Math.min(free, length * (end % 2 == 0 ? contact.from() : 1 - contact.to()));
    }
    return free;
  }

  /** Of the cells that were designed, those that touch nothing and leave every strut a span. */
  public @Nullable NodeCell[] admit(@Nullable NodeCell[] designed) {
    double[] taken = reaches.clone();
    double[] extents = new double[designed.length];
    float[] boxes = new float[6 * designed.length];
    for (int node = 0; node < designed.length; node++) {
      NodeCell cell = designed[node];
      if (cell != null) {
        extents[node] = cell.extent();
        for (int slot = 0; slot < cell.degree(); slot++) {
          int end = graph.end(node, slot);
          taken[end] = Math.max(taken[end], cell.cut(slot));
        }
      }
      Box.around(graph.position(node), extents[node] * (1 + Tolerances.CLEARANCE))
          .store(boxes, node);
    }
    BoxTree cells = new BoxTree(boxes, designed.length);
    @Nullable NodeCell[] admitted = new NodeCell[designed.length];
    workers.forEach(
        designed.length,
        64,
        () -> {
          IntList found = new IntList();
          return node -> {
            NodeCell cell = designed[node];
            if (cell != null
                && leavesSpans(node, cell, taken)
                && index.clear(node, cell, extents[node], found)
                && clearOfCells(node, cell, designed, cells, found)) {
              admitted[node] = cell;
            }
          };
        });
    return admitted;
  }

  private boolean leavesSpans(int node, NodeCell cell, double[] taken) {
    for (int slot = 0; slot < cell.degree(); slot++) {
      int end = graph.end(node, slot);
      double cut = cell.cut(slot);
      double needed =
          cell.degree() == 1
              ? taken[end]
              : Math.max(taken[end], cut + shadow(Arm.of(graph, end), cut));
      if (needed + shortestSpan(end) > free(end, taken[end ^ 1])) {
        return false;
      }
    }
    return true;
  }

  /**
   * The length of span after which the strut, with a knot's outset, lies within the cone from the
   * node through the coarsest polygon of its end circle. The cell stays out of that cone.
   */
  private static double shadow(Arm arm, double cut) {
    double inner = (1 - Tolerances.COARSEST_CHORD) * arm.radiusAt(cut);
    double outer = 1 + Tolerances.KNOT_OUTSET;
    double gain = inner / cut - outer * arm.slope();
    return gain > 0 ? (outer * arm.radiusAt(cut) - inner) / gain : Double.POSITIVE_INFINITY;
  }

  private boolean clearOfCells(
      int node, NodeCell cell, @Nullable NodeCell[] designed, BoxTree tree, IntList found) {
    Vec3 centre = graph.position(node);
    double margin = Tolerances.CLEARANCE * graph.largestRadius(node);
    found.clear();
    tree.search(Box.around(centre, cell.extent() + margin), found);
    for (int i = 0; i < found.size(); i++) {
      NodeCell other = designed[found.get(i)];
      if (other != null && found.get(i) != node) {
        Vec3 offset = graph.position(found.get(i)).minus(centre);
        Convex moved = direction -> other.support(direction).plus(offset);
        if (offset.length() < cell.extent() + other.extent() + margin
            && !cell.clearOf(moved, offset, margin)) {
          return false;
        }
      }
    }
    return true;
  }
}
