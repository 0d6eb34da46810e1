package dev.strutwork.kernels.inspect;

import dev.strutwork.kernels.cut.Arm;
import dev.strutwork.kernels.cut.Star;
import dev.strutwork.kernels.node.NodeCell;
import dev.strutwork.kernels.space.Circle;
import dev.strutwork.kernels.space.Trig;
import dev.strutwork.kernels.space.Vec3;
import java.util.Arrays;

/**
 * The volume of the true union at a node, less that of the spans which leave its cell.
 *
 * <p>A volume is a third of the flux of the position through its surface. So the union's is that of
 * the whole struts, less the flux through what is hidden of their sides, plus the flux through what
 * shows of the ball. Along each straight line of a strut's side, the hidden length is exact.
 */
final class NodeVolume {
  /** A bound on the error of the two sums below, as a share of the result. */
  static final double TOLERANCE = 0.005;

  private static final int LINES = 64;
  private static final Vec3[] DIRECTIONS = fibonacciSphere(1024);

  private final Star star;
  private final double[] starts;
  private final double[] ends;
  private int intervals;

  private NodeVolume(Star star) {
    this.star = star;
    starts = new double[star.degree()];
    ends = new double[star.degree()];
  }

  static double of(Star star, NodeCell cell) {
    if (star.degree() == 1) {
      double ball = cell.ball();
      double cut = cell.cut(0);
      return Math.PI / 3 * (2 * ball * ball * (ball + cut) + cell.radius(0) * cell.radius(0) * cut);
    }
    NodeVolume node = new NodeVolume(star);
    double volume = node.showingBall();
    for (int slot = 0; slot < star.degree(); slot++) {
      Arm arm = star.arm(slot);
      volume += frustum(arm.radius(), arm.radiusAt(cell.cut(slot)), cell.cut(slot));
      volume -= node.hiddenSide(slot);
    }
    return volume;
  }

  static double frustum(double first, double second, double length) {
    return Math.PI / 3 * length * (first * first + first * second + second * second);
  }

  private double showingBall() {
    double ball = star.ball();
    int showing = 0;
    for (Vec3 direction : DIRECTIONS) {
      showing += covered(direction) ? 0 : 1;
    }
    return 4 * Math.PI / 3 * ball * ball * ball * showing / DIRECTIONS.length;
  }

  private boolean covered(Vec3 direction) {
    for (int slot = 0; slot < star.degree(); slot++) {
      Arm arm = star.arm(slot);
      double along = star.ball() * arm.axis().dot(direction);
      double radius = arm.radiusAt(along);
      if (along > 0 && star.ball() * star.ball() - along * along < radius * radius) {
        return true;
      }
    }
    return false;
  }

  /** At a distance t along a side, the flux is r(0) r(t) for each unit of length and radian. */
  private double hiddenSide(int slot) {
    Arm arm = star.arm(slot);
    Circle base = arm.circleAt(0);
    double inBall = arm.exitFrom(star.ball());
    double sum = 0;
    for (int line = 0; line < LINES; line++) {
      Vec3 radial = base.radial((line + 0.5) * Trig.TURN / LINES);
      Vec3 origin = radial.times(arm.radius());
      Vec3 direction = arm.axis().plus(radial, arm.slope());
      intervals = 0;
      hide(0, inBall);
      for (int other = 0; other < star.degree(); other++) {
        if (other != slot) {
          hideWithin(star.arm(other), origin, direction, arm.length());
        }
      }
      // A union of intervals is the same however its starts are paired with its ends.
      Arrays.sort(starts, 0, intervals);
      Arrays.sort(ends, 0, intervals);
      for (int i = 0; i < intervals; i++) {
        double from = i == 0 ? starts[i] : Math.max(starts[i], ends[i - 1]);
        sum += (ends[i] - from) * arm.radiusAt((from + ends[i]) / 2);
      }
    }
    return arm.radius() * sum * Trig.TURN / LINES / 3;
  }

  /** Hides the part of a line, from 0 to {@code length}, that lies within another strut. */
  private void hideWithin(Arm other, Vec3 origin, Vec3 direction, double length) {
    double height = origin.dot(other.axis());
    double climb = direction.dot(other.axis());
    double atBase = -height / climb;
    double atTop = (other.length() - height) / climb;
    double from = Math.max(0, Math.min(atBase, atTop));
    double to = Math.min(length, Math.max(atBase, atTop));
    if (!(from < to)) {
      return;
    }
    double radius = other.radiusAt(height);
    double growth = other.slope() * climb;
    double a = direction.dot(direction) - climb * climb - growth * growth;
    double b = origin.dot(direction) - height * climb - radius * growth;
    double c = origin.dot(origin) - height * height - radius * radius;
    double root = Math.sqrt(b * b - a * c);
    double entry = (-b - root) / a;
    double exit = (-b + root) / a;
    if (a > 0) {
      hide(Math.max(from, entry), Math.min(to, exit));
    } else if (growth > 0) { // Steeper than the cone's side, a line crosses it only once.
      hide(Math.max(from, entry), to);
    } else {
      hide(from, Math.min(to, exit));
    }
  }

  /** Ignores an interval that is empty or, where a line misses a strut, NaN. */
  private void hide(double from, double to) {
    if (from < to) {
      starts[intervals] = from;
      ends[intervals++] = to;
    }
  }

  private static Vec3[] fibonacciSphere(int count) {
    Vec3[] directions = new Vec3[count];
    for (int i = 0; i < count; i++) {
      double z = 1 - (2 * i + 1.0) / count;
      double angle = i * Math.PI * (3 - Math.sqrt(5));
      double across = Math.sqrt(1 - z * z);
      directions[i] = new Vec3(across * StrictMath.cos(angle), across * StrictMath.sin(angle), z);
    }
    return directions;
  }
}
