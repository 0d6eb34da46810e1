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
    for (Arm arm : arms) {
      largest = Math.max(largest, arm.radius());
    }
    return largest;
  }

  public double smallestRadius() {
    double smallest = largestRadius();
    for (Arm arm : arms) {
      smallest = Math.min(smallest, arm.radius());
    }
    return smallest;
  }

  /**
   * How far the true union reaches from the node along a unit direction, were its struts endless.
   */
  public double surfaceAlong(Vec3 direction) {
    double furthest = ball;
    for (Arm arm : arms) {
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
}
