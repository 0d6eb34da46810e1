package dev.strutwork.sdk.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strutwork.sdk.input.Mesh;
import dev.strutwork.sdk.input.MeshReader;
import dev.strutwork.v1.TriangleBatch;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.TimeZone;
import java.util.zip.ZipFile;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

class MeshWriterTest {
  @TempDir Path folder;

  private interface Script {
    void play(MeshWriter writer) throws IOException;
  }

  /** A triangle in the plane 3y = 4z, whose vertex n is at x = n. */
  private static TriangleBatch triangle(int a, int b, int c) {
    TriangleBatch.Builder batch = TriangleBatch.newBuilder().addAllTriangles(List.of(0, 1, 2));
    for (int n : new int[] {a, b, c}) {
      batch
          .addVertexIds(((long) n) << 40)
          .addAllPositions(List.of((float) n, n % 2 * 4f, n % 2 * 3f));
    }
    return batch.build();
  }

  private Path write(String name, Script script) throws IOException {
    Path target = folder.resolve(name);
    try (PendingFile file = PendingFile.create(target);
        MeshWriter writer =
            name.endsWith(".stl")
                ? MeshWriter.stl(file.channel())
                : MeshWriter.threeMf(file.channel())) {
      script.play(writer);
      writer.finish();
      file.commit();
    }
    return target;
  }

  @Test
  void anStlHasItsCountAndUnitNormals() throws IOException {
    int count = 30_000;
    Script many =
        writer -> {
          for (int i = 0; i < count; i++) {
            writer.add(triangle(0, 2, 1));
          }
        };
    byte[] bytes = Files.readAllBytes(write("out.stl", many));
    ByteBuffer stl = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    assertThat(new String(bytes, 0, 80, US_ASCII)).doesNotStartWith("solid");
    assertThat(bytes.length).isEqualTo(84 + 50 * count);
    assertThat(stl.getInt(80)).isEqualTo(count);
    float[] last = new float[12];
    stl.position(bytes.length - 50).asFloatBuffer().get(last);
    assertThat(last).containsExactly(0, -0.6f, 0.8f, 0, 0, 0, 2, 0, 0, 1, 4, 3);
  }

  @Test
  void everyRecordOfAnStlIsWholeWhateverTheSizesOfTheBatches() throws IOException {
    int[] sizes = {1, 2, 511, 512, 513, 1025, 3};
    Script batches =
        writer -> {
          for (int size : sizes) {
            TriangleBatch.Builder batch = triangle(0, 2, 1).toBuilder().clearTriangles();
            for (int t = 0; t < size; t++) {
              batch.addTriangles(t % 3).addTriangles((t + 1) % 3).addTriangles((t + 2) % 3);
            }
            writer.add(batch.build());
          }
        };
    ByteBuffer stl =
        ByteBuffer.wrap(Files.readAllBytes(write("out.stl", batches)))
            .order(ByteOrder.LITTLE_ENDIAN)
            .position(84);
    float[][] corners = {{0, 0, 0}, {2, 0, 0}, {1, 4, 3}};
    for (int size : sizes) {
      for (int t = 0; t < size; t++) {
        assertThat(point(stl)).containsExactly(0, -0.6f, 0.8f);
        for (int k = 0; k < 3; k++) {
          assertThat(point(stl)).containsExactly(corners[(t + k) % 3]);
        }
        assertThat(stl.getShort()).isZero();
      }
    }
    assertThat(stl.hasRemaining()).isFalse();
  }

  /** Adding zero makes the two zeros one. */
  private static float[] point(ByteBuffer in) {
    return new float[] {in.getFloat() + 0f, in.getFloat() + 0f, in.getFloat() + 0f};
  }

  @Test
  void anStlRefusesMoreTrianglesThanItsCountCanHold() throws IOException {
    try (PendingFile file = PendingFile.create(folder.resolve("out.stl"));
        MeshWriter writer = new StlWriter(file.channel(), 1)) {
      writer.add(triangle(0, 2, 1));
      assertThatThrownBy(() -> writer.add(triangle(0, 2, 1))).hasMessageContaining("at most 1");
    }
  }

  @Test
  void aThreeMfWeldsAcrossBatchesButNotAcrossShellsOrItems() throws IOException {
    Script strips =
        writer -> {
          for (int n = 0; n < 2000; n++) {
            writer.add(triangle(n, n + 1, n + 2));
          }
          writer.startShell();
          writer.add(triangle(0, 1, 2));
          writer.startItem("");
          writer.add(triangle(2, 1, 0));
        };
    List<Mesh> meshes = MeshReader.read(write("out.3mf", strips));
    assertThat(meshes).map(mesh -> mesh.positions().length / 3).containsExactly(2005, 3);
    assertThat(meshes.get(0).triangles()).endsWith(1999, 2000, 2001, 2002, 2003, 2004);
    assertThat(meshes.get(1).positions()).containsExactly(2, 0, 0, 1, 4, 3, 0, 0, 0);
  }

  @Test
  void itemsKeepTheirNamesAndOrderAndEmptyOnesAreLeftOut() throws Exception {
    String awkward = "<a> & \"b\"\n\t'ü' \ud83d\ude00";
    Script named =
        writer -> {
          writer.startItem(awkward + "\0");
          writer.add(triangle(0, 1, 2));
          writer.startItem("empty");
          writer.startItem("last");
          writer.add(triangle(0, 1, 2));
        };
    try (ZipFile zip = new ZipFile(write("out.3mf", named).toFile())) {
      Document model =
          DocumentBuilderFactory.newDefaultInstance()
              .newDocumentBuilder()
              .parse(zip.getInputStream(zip.getEntry("3D/3dmodel.model")));
      NodeList objects = model.getElementsByTagName("object");
      assertThat(model.getElementsByTagName("item").getLength()).isEqualTo(2);
      assertThat(((Element) objects.item(0)).getAttribute("name")).isEqualTo(awkward + "\ufffd");
      assertThat(((Element) objects.item(1)).getAttribute("name")).isEqualTo("last");
    }
  }

  @Test
  void aThreeMfHasTheSameBytesInEveryTimeZone() throws IOException {
    TimeZone zone = TimeZone.getDefault();
    try {
      TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
      Path east = write("east.3mf", writer -> writer.add(triangle(0, 1, 2)));
      TimeZone.setDefault(TimeZone.getTimeZone("America/Lima"));
      assertThat(write("west.3mf", writer -> writer.add(triangle(0, 1, 2))))
          .hasSameBinaryContentAs(east);
    } finally {
      TimeZone.setDefault(zone);
    }
  }
}
