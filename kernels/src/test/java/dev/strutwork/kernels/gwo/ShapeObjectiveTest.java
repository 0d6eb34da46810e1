package dev.strutwork.kernels.gwo;

import static dev.strutwork.kernels.gwo.Lanes.WOLVES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.strutwork.kernels.space.Vec3;
import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ShapeObjectiveTest {
  private enum Term {
    F1,
    F2,
    FB1,
    FB2,
    FACING,
    OUTWARD,
    SHORT_ARC,
    MISMATCH
  }

  @Test
  void equalsThePapersFormulasInDoublePrecision() {
    Random random = new Random(1);
    Map<Term, Integer> decisive = new EnumMap<>(Term.class);
    int pits = 0;
    for (Search search : Searches.ofNodes(24)) {
      if (!(search.problem() instanceof CornerTable table)) {
        continue;
      }
      pits += table.pits().length;
      float[] turns = new float[table.variables() * WOLVES];
      for (int i = 0; i < turns.length; i++) {
        turns[i] = random.nextFloat(-0.4f, 0.4f) * (i % WOLVES) / WOLVES;
      }
      float[] costs = new float[turns.length];
      ShapeObjective objective = new ShapeObjective(table.rows());
      objective.load(table);
      objective.evaluate(turns, costs);

      for (int i = 0; i < turns.length; i++) {
        Paper paper = new Paper(table, turns, i % WOLVES, i / WOLVES);
        double sum = paper.terms.values().stream().mapToDouble(Double::doubleValue).sum();
        double tolerance = 2e-3 + 1e-4 * sum + paper.slack;
        assertThat((double) costs[i]).isCloseTo(sum, within(tolerance));
        paper.terms.forEach(
            (term, value) -> decisive.merge(term, value > 5 * tolerance ? 1 : 0, Integer::sum));
      }
    }
    assertThat(pits).isPositive();
    assertThat(decisive)
        .as("the corners at which a term is far above the tolerance")
        .containsOnlyKeys(Term.values())
        .allSatisfy((term, count) -> assertThat(count).as("%s", term).isGreaterThan(10));
  }

  /** One corner's terms for one wolf, from real angles, unit vectors and logarithms. */
  private static final class Paper {
    final Map<Term, Double> terms = new EnumMap<>(Term.class);

    /** The most by which the objective's series and its rounding may be off. */
    double slack;

    private final CornerTable table;
    private final float[] turns;
    private final int wolf;

    Paper(CornerTable table, float[] turns, int wolf, int row) {
      this.table = table;
      this.turns = turns;
      this.wolf = wolf;
      int before = table.preceding()[row];
      addQuadAngle(cosLeaving(row), row);
      addQuadAngle(cosArriving(row), before);
      addEdge(row, table.next()[row]);
      addEdge(row, table.previous()[row]);
      addArc(row);
      addArc(before);
      Vec3 edge = to(row, table.next()[row]);
      Vec3 back = to(row, table.previous()[row]);
      double facing =
          edge.cross(back).dot(point(row).unit()) / Math.hypot(edge.length(), back.length());
      add(Term.FACING, ShapeObjective.W_CERTIFICATE * Math.max(0, ShapeObjective.MARGIN - facing));
    }

    private void add(Term term, double value) {
      terms.merge(term, value, Double::sum);
    }

    private double value(int row, int column) {
      return table.values()[CornerTable.COLUMNS * row + column];
    }

    private Vec3 vector(int row, int column) {
      return new Vec3(value(row, column), value(row, column + 1), value(row, column + 2));
    }

    private double angle(int row) {
      return 2 * Math.atan(turns[row * WOLVES + wolf]);
    }

    private Vec3 centre(int row) {
      return vector(row, 0).times(value(row, 9));
    }

    private Vec3 point(int row) {
      if (row >= table.variables()) {
        return Vec3.at(table.pits(), row - table.variables());
      }
      double radius = value(row, 10);
      return centre(row)
          .plus(vector(row, 3), radius * Math.cos(angle(row)))
          .plus(vector(row, 6), radius * Math.sin(angle(row)));
    }

    private Vec3 to(int from, int row) {
      return point(row).minus(point(from));
    }

    /** The paper's u: in the corner's triangle, square to one edge, and away from the other. */
    private Vec3 outOfTriangle(int row, int along, int other) {
      Vec3 edge = to(row, along).unit();
      Vec3 inward = to(row, other);
      return edge.times(inward.dot(edge)).minus(inward).unit();
    }

    private double cosLeaving(int row) {
      return outOfTriangle(row, table.previous()[row], table.next()[row])
          .dot(to(row, table.following()[row]).unit());
    }

    private double cosArriving(int row) {
      return outOfTriangle(row, table.next()[row], table.previous()[row])
          .dot(to(row, table.preceding()[row]).unit());
    }

    private static double positive(double x) {
      return Math.min(1, Math.max(0, x * ShapeObjective.STEEPNESS));
    }

    private double obtuseAngles(int arc) {
      return positive(-cosLeaving(arc)) + positive(-cosArriving(table.following()[arc]));
    }

    private void addQuadAngle(double cos, int arc) {
      add(Term.F1, ShapeObjective.W1 * Math.pow(cos - 1, 2));
      int mate = table.mate()[arc];
      double obtuse = obtuseAngles(arc) + (mate == arc ? 0 : obtuseAngles(mate));
      double flipped = Math.min(1, Math.max(0, obtuse - 1));
      addBarrier(Term.FB1, ShapeObjective.WB1 * flipped * positive(-cos), cos);
    }

    private void addBarrier(Term term, double weight, double x) {
      if (weight > 0) {
        double barrier = Math.log(1 + x) / x;
        add(term, weight * barrier);
        slack += weight * (x > -0.7 ? 0.01 * barrier : barrier - 1.7);
      }
    }

    private void addEdge(int row, int end) {
      Vec3 axis = vector(row, 0);
      Vec3 edge = to(row, end);
      Vec3 projected = edge.minus(axis.times(edge.dot(axis)));
      double cosPhi = centre(row).minus(point(row)).unit().dot(projected.unit());
      // In floats, the projected length of an edge that lies nearly along the strut loses digits.
      slack += ShapeObjective.W2 * 0x1p-22 * edge.dot(edge) / projected.dot(projected);
      // One is added to the paper's cosine, so that no cost is negative.
      add(Term.F2, ShapeObjective.W2 * (cosPhi + 1));
      addBarrier(
          Term.FB2, ShapeObjective.WB2 * positive(edge.dot(axis)) * positive(cosPhi), -cosPhi);
      Vec3 ray = point(row).unit();
      Vec3 offCone = ray.times(axis.dot(ray)).minus(axis).unit();
      add(
          Term.OUTWARD,
          ShapeObjective.W_CERTIFICATE * Math.max(0, ShapeObjective.MARGIN - edge.dot(offCone)));
    }

    private double sweep(int arc) {
      return value(arc, 13) + angle(table.following()[arc]) - angle(arc);
    }

    /** The series for an angle a is off by little more than a^5 / 120. */
    private double sweepError(int arc) {
      return (Math.pow(Math.abs(angle(arc)), 5)
              + Math.pow(Math.abs(angle(table.following()[arc])), 5))
          / 100;
    }

    private void addArc(int arc) {
      double weight = ShapeObjective.W_CERTIFICATE / 4;
      double lack = ShapeObjective.SHORTEST_ARC - sweep(arc);
      add(Term.SHORT_ARC, weight * Math.max(0, lack));
      slack += lack > -sweepError(arc) ? weight * sweepError(arc) : 0;
      int mate = table.mate()[arc];
      double mismatch = Math.abs(sweep(mate) - sweep(arc));
      add(Term.MISMATCH, ShapeObjective.W_MISMATCH * mismatch * mismatch);
      slack += 2 * ShapeObjective.W_MISMATCH * mismatch * (sweepError(arc) + sweepError(mate));
    }
  }
}
