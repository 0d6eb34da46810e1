package dev.strutwork.kernels.cut;

import dev.strutwork.kernels.graph.Graph;
import dev.strutwork.kernels.space.Hash;
import dev.strutwork.kernels.space.Vec3;
import java.util.List;

/**
 * All that a node's design depends on. Equal stars get equal cells.
 *
 * @param ball the radius of the node's largest sphere or hemisphere, or zero
 */
public record Star(List<Arm> arms, double ball) {

  public static Star of(Graph graph, int node) {
    Arm[] arms = new Arm[graph.degree(node)];
    double ball = graph.ball(node);
    for (int slot = 0; slot < arms.length; slot++) {
      int end = graph.end(node, slot);
      arms[slot] = Arm.of(graph, end);
      ball = graph.hasHalfBall(end) ? Math.max(ball, graph.radius(end)) : ball;
    }
    return new Star(List.of(arms), ball);
  }

  public int degree() {
    return arms.size();
  }

  public Arm arm(int slot) {
    return arms.get(slot);
  }

  /** The paper's R: the largest radius at the node. */
  public double largestRadius() {
    double largest = ball;
    for (int slot = degree() - 1; slot >= 0; slot--) {
      double radius = arm(slot).radius();
      largest = radius > largest ? radius : largest;
    }
    return largest;
  }

  public double smallestRadius() {
    double smallest = largestRadius();
    for (int slot = degree() - 1; slot >= 0; slot--) {
      double radius = arm(slot).radius();
      smallest = radius < smallest ? radius : smallest;
    }
    return smallest;
  }

  /**
   * How far the true union reaches from the node along a unit direction, were its struts endless.
   */
  public double surfaceAlong(Vec3 direction) {
    double furthest = ball;
    for (int slot = 0, degree = degree(); slot < degree; slot++) {
      Arm arm = arm(slot);
      double cos = arm.axis().dot(direction);
      double narrowing = Math.sqrt(Math.abs(1 - cos * cos)) - arm.slope() * cos;
      if (cos >= 0 && arm.radius() > furthest * narrowing) {
        furthest = narrowing > 0 ? arm.radius() / narrowing : Double.POSITIVE_INFINITY;
      }
    }
    return furthest;
  }

  /** The key of this node's random numbers. */
  public long key() {
    long key = Hash.with(0, ball);
    for (Arm arm : arms) {
      key = Hash.with(Hash.with(Hash.with(key, arm.axis()), arm.radius()), arm.slope());
    }
    return key;
  }

  /**
   * Written out, like {@link #hashCode}, since a record's own are slow until they are optimised.
   */
  @Override
  public boolean equals(Object other) {
    if (!(other instanceof Star star) || star.ball != ball || star.degree() != degree()) {
      return false;
    }
    for (int slot = 0; slot < degree(); slot++) {
      if (!arm(slot).isSame(star.arm(slot))) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int hashCode() {
    long hash = 0;
    for (int slot = degree() - 1; slot >= 0; slot--) {
      Arm arm = arm(slot);
      Vec3 axis = arm.axis();
      hash = Hash.with(hash, axis.x() + 3 * axis.y() + 7 * axis.z() + arm.radius() + arm.length());
    }
    return Long.hashCode(hash);
  }
}
