package dev.strutwork.sdk.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strutwork.sdk.Placement;
import dev.strutwork.v1.BrepBatch;
import dev.strutwork.v1.CurveKind;
import dev.strutwork.v1.PartKind;
import dev.strutwork.v1.SurfaceKind;
import dev.strutwork.v1.TriangleBatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StepWriterTest {
  /** The faces of the tetrahedron on the origin and the three axes, facing out. */
  private static final int[] OUTWARD = {0, 2, 1, 0, 1, 3, 0, 3, 2, 1, 2, 3};

  private static final int[] INWARD = {0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2};

  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();
  private final Map<Integer, String> entities = new HashMap<>();

  private interface Script {
    void play(MeshWriter writer) throws IOException;
  }

  private void write(Script script) throws IOException {
    Path target = folder.resolve("out.step");
    try (PendingFile file = PendingFile.create(target);
        MeshWriter writer = MeshWriter.step(file.channel(), warnings::add)) {
      script.play(writer);
      writer.finish();
      file.commit();
    }
    Pattern.compile("#(\\d+)=([^;]*);")
        .matcher(Files.readString(target))
        .results()
        .forEach(match -> entities.put(Integer.valueOf(match.group(1)), match.group(2)));
  }

  private List<String> all(String type) {
    return entities.values().stream().filter(text -> text.startsWith(type + "(")).toList();
  }

  private List<String> references(String entity) {
    return Pattern.compile("(?<=#)\\d+")
        .matcher(entity)
        .results()
        .map(MatchResult::group)
        .map(number -> entities.get(Integer.valueOf(number)))
        .toList();
  }

  /** The points that an entity leads to. */
  private List<String> points(String entity) {
    return entity.startsWith("CARTESIAN_POINT")
        ? List.of(entity.substring("CARTESIAN_POINT('',".length(), entity.length() - 1))
        : references(entity).stream().flatMap(e -> points(e).stream()).distinct().toList();
  }

  private static TriangleBatch mesh(long firstId, int[] corners, float... positions) {
    TriangleBatch.Builder batch = TriangleBatch.newBuilder();
    for (int i = 0; i < positions.length; i++) {
      batch.addPositions(positions[i]);
      if (i % 3 == 0) {
        batch.addVertexIds(firstId + i);
      }
    }
    for (int corner : corners) {
      batch.addTriangles(corner);
    }
    return batch.addRunPartKinds(PartKind.PART_KIND_KNOT).addRunLengths(corners.length / 3).build();
  }

  private static TriangleBatch tetrahedron(int at, int size, int[] faces) {
    int far = at + size;
    return mesh(100L * at, faces, at, at, at, far, at, at, at, far, at, at, at, far);
  }

  /** A span of radius 1 from a disc at the origin up to a knot at z = 2. */
  private static BrepBatch.Builder post() {
    return BrepBatch.newBuilder()
        .addAllVertexIds(List.of(1L, 2L))
        .addAllVertexPositions(List.of(1., 0., 0., 0., 1., 2.))
        .addAllEdgeIds(List.of(1L, 2L))
        .addAllEdgeVertices(List.of(0, 0, 1, 1))
        .addAllEdgeCurves(List.of(CurveKind.CURVE_KIND_ARC, CurveKind.CURVE_KIND_ARC))
        .addAllCurveValues(List.of(0., 0., 0., 0., 0., 1., 1., 0., 0., 2., 0., 0., -1., 1.))
        .addFaceSurfaces(SurfaceKind.SURFACE_KIND_CYLINDER)
        .addFaceSurfaces(SurfaceKind.SURFACE_KIND_KNOT)
        .addFaceSurfaces(SurfaceKind.SURFACE_KIND_PLANE)
        .addAllSurfaceValues(List.of(0., 0., 0., 0., 0., 2., 1., 0., 0., 0., 0., 0., -1.))
        .addFacePartKinds(PartKind.PART_KIND_SPAN)
        .addFacePartKinds(PartKind.PART_KIND_KNOT)
        .addFacePartKinds(PartKind.PART_KIND_NODE_CELL)
        .addAllFaceParts(List.of(7, 0, 0))
        .addAllFaceLoopCounts(List.of(2, 1, 1))
        .addAllLoopSizes(List.of(1, 1, 1, 1))
        .addAllLoopEdges(List.of(0, 2, 3, 1));
  }

  /** A pyramid with no base, whose corners lie on a circle at z = 2. */
  private static TriangleBatch roof(float r) {
    int[] sides = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4};
    return mesh(0, sides, r, 0, 2, 0, r, 2, -r, 0, 2, 0, -r, 2, 0, 0, 3);
  }

  private void writeLattice(Placement placement, BrepBatch.Builder brep, TriangleBatch knot)
      throws IOException {
    write(
        writer -> {
          writer.startLattice(placement);
          writer.addBrep(brep.build());
          writer.add(knot);
        });
  }

  @Test
  void aKnotsRoundedPolygonMovesOntoItsCircleAndEachChordGetsAFace() throws IOException {
    writeLattice(Placement.IDENTITY, post(), roof(Math.nextUp(1f)));
    assertThat(all("MANIFOLD_SOLID_BREP")).hasSize(1);
    assertThat(all("CYLINDRICAL_SURFACE")).hasSize(1);
    assertThat(all("PLANE")).hasSize(1 + 4 + 4);
    assertThat(points(all("CLOSED_SHELL").get(0))).contains("(1.,0.,2.)", "(0.,-1.,2.)");
    assertThat(all("VERTEX_POINT").size() - all("EDGE_CURVE").size() + all("ADVANCED_FACE").size())
        .as("the Euler characteristic")
        .isEqualTo(2);
    assertThat(warnings).isEmpty();
  }

  @Test
  void aKnotThatMissesItsSpanIsAnErrorAndLeavesNoFile() {
    assertThatThrownBy(() -> writeLattice(Placement.IDENTITY, post(), roof(0.999f)))
        .hasMessageContaining("facets at a knot's rim near (0.999, 0.0, 2.0)");
    assertThatThrownBy(() -> writeLattice(Placement.IDENTITY, post(), mesh(0, new int[0])))
        .hasMessageContaining("span at a knot's rim near (0.0, 0.0, 2.0)");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aBrepWithAFaceMissingIsAnError() {
    BrepBatch.Builder open =
        post().setFaceSurfaces(2, SurfaceKind.SURFACE_KIND_KNOT).setFaceLoopCounts(2, 0);
    assertThatThrownBy(() -> writeLattice(Placement.IDENTITY, open, roof(1)))
        .hasMessageContaining("B-rep is not closed");
  }

  @Test
  void aSurfaceFromANewerServerIsRefusedByNumber() {
    assertThatThrownBy(
            () -> writeLattice(Placement.IDENTITY, post().setFaceSurfacesValue(0, 99), roof(1)))
        .hasMessageContainingAll("kind 99", "PART_KIND_SPAN 7");
  }

  @Test
  void aPlacementThatIsAlmostUniformIsTakenAsUniformAndTheShiftIsTold() throws IOException {
    int[] sides = {0, 1, 4, 1, 2, 4, 2, 3, 4, 3, 0, 4};
    float top = 200.02f;
    writeLattice(
        Placement.of(100, 0, 0, 0, 0, 100, 0, 0, 0, 0, 100.01, 0),
        post(),
        mesh(0, sides, 100, 0, top, 0, 100, top, -100, 0, top, 0, -100, top, 0, 0, 300));
    assertThat(all("CYLINDRICAL_SURFACE")).singleElement().asString().contains(",100.00333");
    assertThat(warnings).singleElement().asString().contains("moves it by up to 0.014 mm");
  }

  @Test
  void aBrepAfterTrianglesIsAMistake() {
    assertThatThrownBy(
            () ->
                write(
                    writer -> {
                      writer.startLattice(Placement.IDENTITY);
                      writer.add(roof(1));
                      writer.addBrep(post().build());
                    }))
        .isInstanceOf(IllegalStateException.class);
  }

  @Test
  void eachCavityGoesToTheNearestSolidRoundIt() throws IOException {
    write(
        writer -> {
          writer.add(tetrahedron(3, 1, INWARD));
          writer.add(tetrahedron(0, 100, OUTWARD));
          writer.add(tetrahedron(200, 5, OUTWARD));
          writer.add(tetrahedron(2, 20, OUTWARD));
          writer.add(tetrahedron(1, 50, INWARD));
        });
    assertThat(all("MANIFOLD_SOLID_BREP")).hasSize(1);
    assertThat(all("BREP_WITH_VOIDS").stream().map(this::points))
        .satisfiesExactlyInAnyOrder(
            big -> assertThat(big).hasSize(8).contains("(0.,0.,0.)", "(1.,1.,1.)"),
            small -> assertThat(small).hasSize(8).contains("(2.,2.,2.)", "(3.,3.,3.)"));
    assertThat(warnings).isEmpty();
  }

  @Test
  void aBodyThatIsInsideOutIsTurnedWithAWarning() throws IOException {
    write(writer -> writer.add(tetrahedron(0, 1, INWARD)));
    assertThat(all("MANIFOLD_SOLID_BREP")).hasSize(1);
    assertThat(all("ADVANCED_FACE")).hasSize(4).allMatch(face -> face.endsWith(".F.)"));
    assertThat(warnings).singleElement().asString().contains("faces inward");
  }

  @Test
  void anOpenBodyIsAnOpenShellWithAWarningThatNamesItsItem() throws IOException {
    write(
        writer -> {
          writer.startItem("empty");
          writer.startItem("Lid");
          writer.add(roof(1));
        });
    assertThat(all("OPEN_SHELL")).hasSize(1);
    assertThat(all("MANIFOLD_SOLID_BREP")).isEmpty();
    assertThat(warnings).singleElement().asString().contains("item 2 \"Lid\"", "4 edges");
  }

  @Test
  void trianglesWithNoAreaLeaveTheSolidClosed() throws IOException {
    // Vertex 4 lies midway along the side from 0 to 1, and vertex 5 on top of vertex 3.
    int[] faces = {0, 2, 1, 0, 1, 4, 0, 4, 3, 4, 1, 3, 0, 3, 2, 1, 2, 5, 1, 5, 3, 2, 3, 5};
    write(w -> w.add(mesh(0, faces, 0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 2, 1, 0, 0, 0, 0, 2)));
    assertThat(all("MANIFOLD_SOLID_BREP")).hasSize(1);
    assertThat(all("ADVANCED_FACE")).hasSize(5);
    assertThat(all("EDGE_CURVE")).hasSize(8);
    assertThat(all("VERTEX_POINT")).hasSize(5);
    assertThat(warnings).isEmpty();
  }

  @Test
  void eachItemIsAProductWhoseSolidsBearItsName() throws IOException {
    write(
        writer -> {
          writer.startItem("Pair");
          writer.add(tetrahedron(0, 1, OUTWARD));
          writer.startShell();
          writer.add(tetrahedron(0, 2, OUTWARD));
          writer.startItem("");
          writer.add(tetrahedron(0, 1, OUTWARD));
        });
    assertThat(all("PRODUCT")).hasSize(2);
    assertThat(
            all("MANIFOLD_SOLID_BREP").stream().map(solid -> solid.replaceAll(".*'(.*)'.*", "$1")))
        .containsExactlyInAnyOrder("Pair", "Pair", "item 2");
  }

  @Test
  void aNameThatIsTooLongForTheFormatIsCutWithAWarning() throws IOException {
    write(
        writer -> {
          writer.startItem("😀".repeat(5000));
          writer.add(tetrahedron(0, 1, OUTWARD));
        });
    String solid = all("MANIFOLD_SOLID_BREP").get(0);
    assertThat(solid.lastIndexOf('\'') - solid.indexOf('\'') + 1).isBetween(32_000, 32_769);
    assertThat(warnings).singleElement().asString().contains("too long");
  }
}
