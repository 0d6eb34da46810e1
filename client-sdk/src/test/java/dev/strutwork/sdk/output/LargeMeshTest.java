package dev.strutwork.sdk.output;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strutwork.sdk.input.Mesh;
import dev.strutwork.sdk.input.MeshReader;
import dev.strutwork.v1.TriangleBatch;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the 3MF writer does to hold little of a mesh, shown on a torus that comes band by band. */
class LargeMeshTest {
  private static final int AROUND = 40;
  private static final int BANDS = 100;

  @TempDir Path folder;

  private static TriangleBatch band(int number) {
    TriangleBatch.Builder batch = TriangleBatch.newBuilder();
    for (int ring : new int[] {number, (number + 1) % BANDS}) {
      for (int i = 0; i < AROUND; i++) {
        batch.addVertexIds((long) ring << 32 | i);
        batch.addPositions((float) ring).addPositions((float) i).addPositions(0);
      }
    }
    for (int i = 0; i < AROUND; i++) {
      int next = (i + 1) % AROUND;
      batch.addAllTriangles(List.of(i, next, AROUND + next, i, AROUND + next, AROUND + i));
    }
    return batch.build();
  }

  private static List<TriangleBatch> torus() {
    return IntStream.range(0, BANDS).mapToObj(LargeMeshTest::band).toList();
  }

  private Path write(List<TriangleBatch> batches, Path scratch, int most) throws IOException {
    Path file = folder.resolve("out.3mf");
    try (FileChannel channel = FileChannel.open(file, CREATE_NEW, WRITE);
        MeshWriter writer = new ThreeMfWriter(channel, new CornerQueue(scratch, 64), most)) {
      for (String item : List.of("first", "second")) {
        writer.startItem(item);
        for (TriangleBatch batch : batches) {
          writer.add(batch);
        }
      }
      writer.finish();
    }
    return file;
  }

  @Test
  void onlyTheTwoOpenRingsAreRememberedAndAtLastNone() {
    OpenVertices vertices = new OpenVertices();
    for (int number = 0; number < BANDS; number++) {
      vertices.number(band(number));
      assertThat(vertices.size()).isEqualTo(number + 1 < BANDS ? 2 * AROUND : 0);
    }
    assertThat(vertices.count()).isEqualTo(BANDS * AROUND);
  }

  @Test
  void inAnyOrderTheFileHoldsTheWeldedMeshAndNothingIsLeftBesideIt() throws IOException {
    List<TriangleBatch> batches = new ArrayList<>(torus());
    Collections.shuffle(batches, new Random(1));
    Welder whole = new Welder();
    batches.forEach(whole::onTriangles);
    List<Mesh> meshes = MeshReader.read(write(batches, folder, Integer.MAX_VALUE));
    assertThat(meshes).hasSize(2);
    for (Mesh mesh : meshes) {
      assertThat(mesh.positions()).hasSize(3 * BANDS * AROUND);
      assertThat(mesh.triangles()).isEqualTo(whole.triangles());
    }
    assertThat(folder.toFile().list()).containsExactly("out.3mf");
  }

  @Test
  void theLargestStepsComeBackFromTheQueue() throws IOException {
    int[] numbers = {0, Integer.MAX_VALUE, 0, 63, 127, 62, 1 << 28, Integer.MAX_VALUE, 1};
    CornerQueue queue = new CornerQueue(folder, 7);
    for (int number : numbers) {
      queue.add(number);
    }
    queue.rewind();
    for (int number : numbers) {
      assertThat(queue.take()).isEqualTo(number);
    }
    queue.clear();
  }

  @Test
  void oneTriangleTooManyForAnObjectIsRefused() {
    int most = 2 * BANDS * AROUND - 1;
    assertThatThrownBy(() -> write(torus(), folder, most))
        .hasMessageContaining("a 3MF object holds at most " + most + " triangles");
  }

  @Test
  void andSoIsOneVertexTooMany() {
    TriangleBatch one =
        band(0).toBuilder().clearTriangles().addAllTriangles(List.of(0, 1, 2)).build();
    assertThatThrownBy(() -> write(List.of(one), folder, 2 * AROUND - 1))
        .hasMessageContaining("at most " + (2 * AROUND - 1) + " vertices");
  }

  @Test
  void aTemporaryFolderThatCannotBeUsedIsNamed() {
    assertThatThrownBy(() -> write(torus(), folder.resolve("gone"), Integer.MAX_VALUE))
        .isInstanceOf(IOException.class)
        .hasMessageContainingAll("gone: it does not exist", "java.io.tmpdir");
  }
}
