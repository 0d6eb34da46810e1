package dev.strutwork.kernels.inspect;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.strutwork.kernels.Engine;
import dev.strutwork.kernels.graph.Cap;
import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.kernels.mesh.Tessellation;
import dev.strutwork.kernels.mesh.TriangleBatch;
import dev.strutwork.kernels.node.NodeStyle;
import dev.strutwork.kernels.space.Box;
import dev.strutwork.kernels.space.ChordError;
import dev.strutwork.kernels.space.Placement;
import dev.strutwork.kernels.space.Vec3;
import dev.strutwork.kernels.work.Monitor;
import java.util.Arrays;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;

class InspectionTest {
  private static final Engine ENGINE = new Engine(2);
  private static final double BALL = 4 * PI / 3;
  private static final double PILLAR = 10 * PI + BALL;
  private static final double[] MIRRORED_AND_TALLER = {-1, 0, 0, 5, 0, 1, 0, 0, 0, 0, 4, 0};

  /** Two struts of length 10 at a right angle. */
  private static final Lattice BEND =
      struts(new double[] {0, 0, 0, 10, 0, 0, 0, 0, 10}, 0, 1, 0, 2);

  /** Five tapered struts of mixed radii at one node. */
  private static final Lattice STAR =
      withRadii(
          struts(
              new double[] {0, 0, 0, 9, 1, 0, 5, 8, 1, -7, 3, 4, -2, -8, 3, 1, -2, -9},
              0,
              1,
              0,
              2,
              0,
              3,
              0,
              4,
              0,
              5),
          1,
          1.3,
          0.8,
          0.5,
          1,
          1,
          0.7,
          0.9,
          0.9,
          0.6);

  @AfterAll
  static void stop() {
    ENGINE.close();
  }

  /** Of radius 1, with round ends. */
  private static Lattice struts(double[] positions, int... ends) {
    double[] radii = new double[ends.length];
    Arrays.fill(radii, 1);
    return new Lattice(
        positions,
        ends,
        radii,
        new byte[ends.length],
        new int[0],
        new double[0],
        null,
        Placement.IDENTITY);
  }

  private static Lattice withRadii(Lattice l, double... radii) {
    return new Lattice(
        l.positions(),
        l.ends(),
        radii,
        l.caps(),
        l.ballNodes(),
        l.ballRadii(),
        l.clip(),
        l.placement());
  }

  private static Lattice placed(Lattice l, double[] rows) {
    return new Lattice(
        l.positions(),
        l.ends(),
        l.radii(),
        l.caps(),
        l.ballNodes(),
        l.ballRadii(),
        l.clip(),
        Placement.of(rows));
  }

  /** Keeps one side of the box from (-3, -3, bottom) to (3, 3, top). */
  private static Lattice clipped(Lattice l, double bottom, double top, boolean inside) {
    double[] corners = new double[24];
    for (int i = 0; i < 8; i++) {
      new Vec3(i % 2 == 0 ? -3 : 3, i % 4 < 2 ? -3 : 3, i < 4 ? bottom : top).store(corners, i);
    }
    int[] faces = {
      0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4, 2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1,
      3, 5, 3, 7, 5
    };
    return new Lattice(
        l.positions(),
        l.ends(),
        l.radii(),
        l.caps(),
        l.ballNodes(),
        l.ballRadii(),
        new Lattice.Clip(corners, faces, inside),
        l.placement());
  }

  private static Lattice pillar() {
    return struts(new double[] {0, 0, 0, 0, 0, 10}, 0, 1);
  }

  /** Two struts at a right angle, whose axes pass each other at a distance. */
  private static Lattice crossing(double distance) {
    return struts(new double[] {-5, 0, 0, 5, 0, 0, 0, -5, distance, 0, 5, distance}, 0, 1, 2, 3);
  }

  private static Inspection inspect(Lattice lattice) {
    return ENGINE.inspect(lattice, Monitor.NONE);
  }

  private static double fineVolume(Lattice lattice, NodeStyle style) {
    Tessellation<TriangleBatch> mesh =
        ENGINE.tessellate(
            ENGINE.build(lattice, style, Monitor.NONE),
            ChordError.shareOfRadius(3e-4),
            Box.ALL,
            Monitor.NONE);
    mesh.forEachRemaining(batch -> {});
    return mesh.volume();
  }

  @Test
  void aLoneStrutIsExact() {
    Inspection pillar = inspect(pillar());
    assertThat(pillar.solid().volume()).isCloseTo(PILLAR, within(1e-9));
    assertThat(pillar.solid().tolerance()).isZero();
    assertThat(pillar.solid().bounds())
        .isEqualTo(new Box(new Vec3(-1, -1, -1), new Vec3(1, 1, 11)));
    assertThat(pillar.graph().smallestAngles()).isEmpty();
    assertThat(pillar.comparison().commonNodes()).isZero();
    assertThat(pillar.comparison().cutIterations()).isEmpty();
  }

  @Test
  void aFlatEndedConeIsAFrustum() {
    Lattice cone = withRadii(pillar(), 2, 1);
    Arrays.fill(cone.caps(), Cap.BUTT.code());
    assertThat(inspect(cone).solid().volume()).isCloseTo(70 * PI / 3, within(1e-9));
  }

  @Test
  void aBendLosesAQuarterOfASteinmetzSolidAndGainsAQuarterBall() {
    TrueSolid bend = inspect(BEND).solid();
    assertThat(bend.volume())
        .isCloseTo(20 * PI + BALL - 4.0 / 3 + BALL / 4, within(bend.tolerance()));
    assertThat(bend.tolerance()).isLessThan(0.01 * bend.volume());
  }

  @Test
  void taperedStrutsOfMixedRadiiMatchAFineMeshOfTheirUnion() {
    Inspection star = inspect(STAR);
    assertThat(star.graph().crowdedNodes()).isZero();
    assertThat(star.solid().volume())
        .isCloseTo(fineVolume(STAR, NodeStyle.EXACT), withinPercentage(0.08));
  }

  @Test
  void whatEachStyleAddsAndRemovesAccountsForItsMesh() {
    Inspection star = inspect(placed(STAR, MIRRORED_AND_TALLER));
    assertThat(star.comparison().styles())
        .map(Comparison.Style::style)
        .containsExactly(NodeStyle.OPTIMAL, NodeStyle.HULL, NodeStyle.CHOCC);
    for (Comparison.Style style : star.comparison().styles()) {
      // Chords lose 4/3 of their error from a cylinder, and cells are sampled to within 3%.
      double error = 4e-4 * star.solid().volume() + 0.03 * (style.added() + style.removed());
      assertThat(star.solid().volume() + style.added() - style.removed())
          .as("%s", style.style())
          .isCloseTo(4 * fineVolume(STAR, style.style()), within(error));
    }
  }

  @Test
  void strutsThatCrossWithoutANodeAreOnePiece() {
    Inspection cross = inspect(placed(crossing(0), MIRRORED_AND_TALLER));
    assertThat(cross.solid().pieces()).hasSize(1);
    assertThat(cross.solid().volume())
        .isCloseTo(4 * (2 * PILLAR - 16.0 / 3), within(cross.solid().tolerance()))
        .isCloseTo(4 * (2 * PILLAR - 16.0 / 3), withinPercentage(1));
    assertThat(cross.graph().crowdedStruts()).isEqualTo(2);
    assertThat(cross.graph().crowdedNodes()).isZero();
  }

  @Test
  void strutsThatOnlyComeNearAreCrowdedButLoose() {
    Inspection near = inspect(crossing(2.06));
    assertThat(near.graph().crowdedStruts()).isEqualTo(2);
    assertThat(near.solid().pieces())
        .hasSize(2)
        .allSatisfy(piece -> assertThat(piece.volume()).isCloseTo(PILLAR, withinPercentage(1)));
  }

  @Test
  void clippingPartsAStrut() {
    TrueSolid solid = inspect(clipped(pillar(), 2, 4, false)).solid();
    assertThat(solid.pieces()).hasSize(2);
    assertThat(solid.pieces().get(0).volume()).isCloseTo(6 * PI + BALL / 2, withinPercentage(1));
    assertThat(solid.pieces().get(1).volume()).isCloseTo(2 * PI + BALL / 2, withinPercentage(2));
    assertThat(solid.pieces().get(1).bounds().max().z()).isCloseTo(2, within(1e-3));
  }

  @Test
  void clippingMayLeaveNothing() {
    TrueSolid solid = inspect(clipped(pillar(), 20, 30, true)).solid();
    assertThat(solid.pieces()).isEmpty();
    assertThat(solid.volume()).isZero();
  }

  @Test
  void aVoidWithinAStrutIsACavityAndNoPiece() {
    TrueSolid solid = inspect(clipped(withRadii(pillar(), 6, 6), 4, 6, false)).solid();
    assertThat(solid.pieces()).hasSize(1);
    assertThat(solid.cavities()).hasSize(1);
    assertThat(solid.cavities().get(0).volume()).isCloseTo(72, withinPercentage(0.1));
    assertThat(solid.volume()).isCloseTo(360 * PI + 216 * BALL - 72, withinPercentage(2));
  }

  @Test
  void theGraphIsMeasuredOnThePlate() {
    Lattice gable = struts(new double[] {0, 0, 0, 12, 0, 4, 12, 0, 0}, 0, 1, 0, 2);
    assertThat(inspect(gable).graph().overhangLength())
        .isCloseTo(12 + Math.sqrt(160), within(1e-9));
    GraphMeasures graph = inspect(placed(gable, MIRRORED_AND_TALLER)).graph();
    assertThat(graph.length()).isEqualTo(32);
    assertThat(graph.overhangLength()).isEqualTo(12);
    Spread lengths = graph.lengths().orElseThrow();
    assertThat(lengths.median()).isEqualTo(16);
    assertThat(lengths.greatest()).isEqualTo(new Spread.Site(0, new Vec3(-1, 0, 8)));
    assertThat(lengths.least().number()).isEqualTo(1);
    assertThat(graph.radii().orElseThrow().max()).as("semi-axes of 1 and 4").isEqualTo(2);
    assertThat(graph.degrees().orElseThrow().mean()).isEqualTo(4.0 / 3);
    assertThat(graph.smallestAngles().orElseThrow().min())
        .isCloseTo(Math.toDegrees(Math.atan2(16, 12)), within(1e-9));
  }

  @Test
  void aDiagonalIsNoOverhang() {
    Lattice diagonal = struts(new double[] {0, 0, 0, 10.0001, 0, 10}, 0, 1);
    assertThat(inspect(diagonal).graph().overhangLength()).isZero();
  }
}
