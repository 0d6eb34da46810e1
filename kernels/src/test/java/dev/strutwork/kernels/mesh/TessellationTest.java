package dev.strutwork.kernels.mesh;

import static dev.strutwork.kernels.sample.Frame.at;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strutwork.kernels.brep.PartKind;
import dev.strutwork.kernels.graph.Cap;
import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.kernels.node.NodeStyle;
import dev.strutwork.kernels.sample.Clips;
import dev.strutwork.kernels.sample.Frame;
import dev.strutwork.kernels.sample.Judge;
import dev.strutwork.kernels.sample.Meshed;
import dev.strutwork.kernels.sample.Trial;
import dev.strutwork.kernels.space.ChordError;
import dev.strutwork.kernels.space.Fineness;
import dev.strutwork.kernels.space.Triangle;
import dev.strutwork.kernels.space.Vec3;
import dev.strutwork.kernels.work.BadInputException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class TessellationTest {
  private static final Frame ROD =
      new Frame().strut(at(0, 0, 0), at(0, 0, 10), 2, 2, Cap.BUTT, Cap.BUTT);

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.02, 0.1})
  void aCylinderHasThePapersNumberOfSides(double share) {
    int sides = (int) Math.floor(Math.PI / Math.acos(1 - share)) + 1;
    Meshed mesh = Meshed.of(ROD, NodeStyle.OPTIMAL, share);
    assertThat(mesh.size()).isEqualTo(4 * sides);
    assertThat(mesh.volume())
        .isBetween(0.99999 * 20 * sides * Math.sin(2 * Math.PI / sides), 40 * Math.PI);
  }

  @Test
  void aChordErrorInMillimetresIsMeasuredOnTheBuildPlate() {
    Lattice doubled =
        Frame.star(1, at(0, 0, 9)).placed(2, 0, 0, 0, 0, 2, 0, 0, 0, 0, 2, 0).lattice();
    Meshed byLength =
        Meshed.of(new Trial(doubled, NodeStyle.OPTIMAL, Fineness.of(ChordError.millimetres(0.01))));
    Meshed byShare =
        Meshed.of(
            new Trial(doubled, NodeStyle.OPTIMAL, Fineness.of(ChordError.shareOfRadius(0.005))));
    assertThat(byLength.size()).isEqualTo(byShare.size());
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.002, 0.02, 0.1})
  void aCapStaysWithinTheChordErrorOfItsSphere(double share) {
    Meshed mesh =
        Meshed.of(Frame.star(1, at(0, 0, 9)).ball(Vec3.ZERO, 2), NodeStyle.OPTIMAL, share);
    assertThat(
            IntStream.range(0, mesh.size())
                .mapToObj(mesh::triangle)
                .filter(t -> t.centroid().z() < 1.7))
        .isNotEmpty()
        .allSatisfy(t -> assertThat(t.nearest(Vec3.ZERO).length()).isBetween(2 * (1 - share), 2.0));
  }

  @Test
  void twistedQuadsStayWithinTheChordErrorOfTheirFinestMesh() {
    Frame node =
        Frame.star(
            1,
            at(40, 0, 0),
            at(40, 14, 0),
            at(20, -20, 10),
            at(0, 5, 40),
            at(-40, 9, 0),
            at(0, -20, -30));
    Meshed fine = Meshed.of(node, NodeStyle.OPTIMAL, 0.0002);
    Meshed coarse = Meshed.of(node, NodeStyle.OPTIMAL, 0.01);
    List<Triangle> surface =
        IntStream.range(0, fine.size())
            .mapToObj(fine::triangle)
            .filter(t -> t.box().min().maxAbs() < 9 || t.box().max().maxAbs() < 9)
            .toList();
    double worst = 0;
    for (int t = 0; t < coarse.size(); t++) {
      Triangle facet = coarse.triangle(t);
      if (coarse.kinds().get(t) == PartKind.NODE_CELL && facet.a().length() < 9) {
        for (Vec3 p :
            List.of(
                facet.a().plus(facet.b()), facet.b().plus(facet.c()), facet.c().plus(facet.a()))) {
          Vec3 middle = p.times(0.5);
          worst =
              Math.max(
                  worst,
                  surface.stream()
                      .mapToDouble(s -> s.nearest(middle).minus(middle).length())
                      .min()
                      .orElseThrow());
        }
      }
    }
    assertThat(worst).isBetween(0.005, 0.0102);
  }

  @ParameterizedTest
  @EnumSource(NodeStyle.class)
  void aMaximumEdgeLengthIsKeptWithWellShapedTriangles(NodeStyle style) {
    Frame frame = Frame.grid(1, 0.1, 0.1).clippedBy(Clips.box(at(-2, -2, 0.02), at(2, 2, 2), true));
    Trial trial = new Trial(frame.lattice(), style, new Fineness(ChordError.DEFAULT, 0.05));
    Meshed mesh = Meshed.of(trial);
    assertThat(Judge.faults(trial, mesh)).isEmpty();
    assertThat(IntStream.range(0, mesh.size()).mapToObj(mesh::triangle))
        .allMatch(
            t ->
                Math.max(
                        t.a().minus(t.b()).length(),
                        Math.max(t.b().minus(t.c()).length(), t.c().minus(t.a()).length()))
                    < 0.05001);
    assertThat(mesh.tessellation().angles().orElseThrow().meanSmallest()).isGreaterThan(35);
  }

  @Test
  void limitsTooFineForTheRadiusAreRefused() {
    assertThatThrownBy(
            () ->
                Meshed.of(
                    new Trial(
                        ROD.lattice(),
                        NodeStyle.OPTIMAL,
                        Fineness.of(ChordError.millimetres(1e-4)))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("chord error", "node 0");
    assertThatThrownBy(
            () ->
                Meshed.of(
                    new Trial(
                        ROD.lattice(), NodeStyle.OPTIMAL, new Fineness(ChordError.DEFAULT, 0.01))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("maximum edge length", "node 0");
  }
}
