package dev.strutwork.kernels.knot;

import dev.strutwork.kernels.graph.ClipSurface;
import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.space.BoxTree;
import dev.strutwork.kernels.space.Capsule;
import dev.strutwork.kernels.space.Convex;
import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.Tolerances;
import dev.strutwork.kernels.space.Triangle;
import dev.strutwork.kernels.space.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Finds what touches what, other than at a shared node. The <i>bodies</i> are the struts and then
 * the nodes' balls, each held in a capsule that is thickened by the clearance.
 */
final class Contacts {
  /** In place of a body: the clipping surface. */
  static final int CLIP = -1;

  /** Radii. How precisely the ends of a contact are found. */
  private static final double PRECISION = 0.01;

  private final Graph graph;
  private final double[] nodeRadii;
  private final BoxTree tree;

  /**
   * A range of one body's axis that comes too near to another body.
   *
   * @param otherShare a place on the other's axis that is as near to this one
   */
  record Contact(double from, double to, int other, double otherShare) {
    private static Contact of(Interval range, double collar, int other, double otherShare) {
      return new Contact(
          Math.max(0, range.from() - collar), Math.min(1, range.to() + collar), other, otherShare);
    }
  }

  Contacts(Graph graph) {
    this.graph = graph;
    nodeRadii = new double[graph.nodeCount()];
    for (int node = 0; node < nodeRadii.length; node++) {
      nodeRadii[node] = graph.largestRadius(node);
    }
    float[] boxes = new float[6 * bodies()];
    for (int body = 0; body < bodies(); body++) {
      capsule(body).box().store(boxes, body);
    }
    tree = new BoxTree(boxes, bodies());
  }

  int bodies() {
    return graph.strutCount() + graph.nodeCount();
  }

  int bodyOf(int node) {
    return graph.strutCount() + node;
  }

  private Capsule capsule(int body) {
    int node = body - graph.strutCount();
    Capsule tight =
        node < 0 ? graph.capsule(body) : Capsule.ball(graph.position(node), nodeRadii[node]);
    return tight.thickened(1 + Tolerances.CLEARANCE);
  }

  /** One of the two nodes of a strut, or twice the node of a ball. */
  private int node(int body, int side) {
    return body < graph.strutCount() ? graph.node(2 * body + side) : body - graph.strutCount();
  }

  private boolean shareNode(int a, int b) {
    return node(a, 0) == node(b, 0)
        || node(a, 0) == node(b, 1)
        || node(a, 1) == node(b, 0)
        || node(a, 1) == node(b, 1);
  }

  /** The contacts of a body. {@code found} is scratch space. */
  List<Contact> of(int body, IntList found) {
    Capsule own = capsule(body);
    double length = own.to().minus(own.from()).length();
    double resolution =
        Math.min(1, PRECISION * Math.min(own.fromRadius(), own.toRadius()) / length);
    double collar = Tolerances.COLLAR * own.largestRadius() / length;
    List<Contact> contacts = new ArrayList<>();
    found.clear();
    tree.searchSegment(own.from(), own.to(), own.largestRadius(), found);
    for (int i = 0; i < found.size(); i++) {
      int other = found.get(i);
      if (shareNode(body, other)) {
        continue;
      }
      Capsule theirs = capsule(other);
      double guess = own.nearestShare(theirs);
      Capsule axis = new Capsule(theirs.from(), theirs.to(), 0, 0);
      if (axis.distance(own.centre(guess)) < own.largestRadius() + theirs.largestRadius()) {
        DoubleUnaryOperator gap = share -> theirs.distance(own.centre(share)) - own.radius(share);
        Interval range = Interval.whereNegative(gap, guess, resolution);
        if (range != null) {
          double there = theirs.nearestShare(own.centre(range.inner()));
          contacts.add(Contact.of(range, collar, other, there));
        }
      }
    }
    ClipSurface clip = graph.clip();
    if (clip != null) {
      found.clear();
      clip.near(own.from(), own.to(), own.largestRadius(), found);
      for (int i = 0; i < found.size(); i++) {
        Triangle face = clip.triangle(found.get(i));
        DoubleUnaryOperator gap =
            share ->
                face.nearest(own.centre(share)).minus(own.centre(share)).length()
                    - own.radius(share);
        Interval range = Interval.whereNegative(gap, own.nearestShare(face.centroid()), resolution);
        if (range != null) {
          clip.checkUsable(found.get(i));
          contacts.add(Contact.of(range, collar, CLIP, 0));
        }
      }
    }
    return contacts;
  }

  /**
   * Whether a convex body about a node is clear of the clipping surface, and of every strut and
   * ball but the node's own.
   *
   * @param shape relative to the node
   * @param extent the radius of a sphere about the node that holds the shape
   */
  boolean clear(int node, Convex shape, double extent, IntList found) {
    Vec3 centre = graph.position(node);
    double margin = Tolerances.CLEARANCE * nodeRadii[node];
    Convex placed = direction -> shape.support(direction).plus(centre);
    found.clear();
    tree.searchSegment(centre, centre, extent + margin, found);
    for (int i = 0; i < found.size(); i++) {
      if (!shareNode(bodyOf(node), found.get(i))) {
        Capsule other = capsule(found.get(i));
        if (other.distance(centre) < extent + margin
            && !placed.clearOf(
                other, other.centre(other.nearestShare(centre)).minus(centre), margin)) {
          return false;
        }
      }
    }
    ClipSurface clip = graph.clip();
    if (clip != null) {
      found.clear();
      clip.near(centre, centre, extent + margin, found);
      for (int i = 0; i < found.size(); i++) {
        Triangle face = clip.triangle(found.get(i));
        if (!placed.clearOf(face, face.nearest(centre).minus(centre), margin)) {
          return false;
        }
      }
    }
    return true;
  }
}
