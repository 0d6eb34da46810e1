package dev.strutwork.sdk.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strutwork.sdk.input.Mesh;
import dev.strutwork.sdk.input.MeshReader;
import dev.strutwork.v1.TriangleBatch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ObjAndPlyWriterTest {
  @TempDir Path folder;

  /** Vertex n is at (n, 0.1, 0). */
  private static TriangleBatch triangle(int first) {
    TriangleBatch.Builder batch = TriangleBatch.newBuilder().addAllTriangles(List.of(0, 1, 2));
    for (int n = first; n < first + 3; n++) {
      batch.addVertexIds(-n).addAllPositions(List.of((float) n, 0.1f, 0f));
    }
    return batch.build();
  }

  /** An empty item, a strip of triangles, and the strip's first triangle again as another item. */
  private Path write(String name, int strip, int most) throws IOException {
    Path target = folder.resolve(name);
    try (PendingFile file = PendingFile.create(target);
        MeshWriter writer =
            name.endsWith(".obj")
                ? new ObjWriter(file.channel(), most)
                : new PlyWriter(file.channel(), folder, most)) {
      writer.startItem("Empty");
      writer.startItem("Core\nv 9 9 9 # \\");
      for (int i = 0; i < strip; i++) {
        writer.add(triangle(i));
      }
      writer.startItem("");
      writer.add(triangle(0));
      writer.finish();
      file.commit();
    }
    return target;
  }

  @Test
  void anObjSharesVerticesWithinAnItemAndKeepsANameOnItsLine() throws IOException {
    assertThat(write("out.obj", 2, 7))
        .hasContent(
            """
            # Strutwork, in millimetres
            o Core_v 9 9 9 _ _
            v 0 0.1 0
            v 1 0.1 0
            v 2 0.1 0
            f 1 2 3
            v 3 0.1 0
            f 2 3 4
            o object_2
            v 0 0.1 0
            v 1 0.1 0
            v 2 0.1 0
            f 5 6 7
            """);
  }

  @Test
  void aPlyHasItsCountsThenItsVerticesThenItsFaces() throws IOException {
    String[] parts = Files.readString(write("out.ply", 2, 7), ISO_8859_1).split("end_header\n", -1);
    assertThat(parts[0]).startsWith("ply\n").contains("\nelement vertex 7\n", "\nelement face 3\n");
    assertThat(parts[1]).hasSize(7 * 12 + 3 * 13).endsWith("\3\4\0\0\0\5\0\0\0\6\0\0\0");
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.obj", "out.ply"})
  void aMeshLargerThanTheBuffersReadsBackExactly(String name) throws IOException {
    int strip = 25_000;
    Path file = write(name, strip, FileVertices.MOST);
    Mesh mesh = MeshReader.read(file).get(0);
    float[] expected = new float[3 * (strip + 1)];
    float[] found = new float[mesh.triangles().length];
    for (int i = 0; i < found.length; i++) {
      expected[i] = i / 3 % strip + i % 3;
      found[i] = mesh.positions()[3 * mesh.triangles()[i]];
    }
    assertThat(found).isEqualTo(expected);
    assertThat(mesh.positions()).hasSize(3 * (strip + 5)).endsWith(2, 0.1f, 0);
    assertThat(folder.toFile().list()).containsExactly(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.obj", "out.ply"})
  void tooManyVerticesAreRefusedAndLeaveNothing(String name) {
    assertThatThrownBy(() -> write(name, 2, 6)).hasMessageContaining("at most 6 vertices");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void tooManyFacesAreRefused() throws IOException {
    try (PendingFile file = PendingFile.create(folder.resolve("out.ply"));
        MeshWriter writer = new PlyWriter(file.channel(), folder, 3)) {
      for (int i = 0; i < 3; i++) {
        writer.add(triangle(0));
      }
      assertThatThrownBy(() -> writer.add(triangle(0))).hasMessageContaining("at most 3 triangles");
    }
  }
}
