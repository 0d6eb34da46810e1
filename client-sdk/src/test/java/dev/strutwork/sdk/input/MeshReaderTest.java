package dev.strutwork.sdk.input;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strutwork.sdk.BadInputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeshReaderTest {
  private static final String TEXT =
      """
      solid my part
       facet normal nan nan nan
        outer loop
         vertex 1 2 3
         vertex 4.5 -5 6e1
         vertex 7 8 9
        endloop
       endfacet
      endsolid my part
      """;

  @TempDir Path folder;

  private Mesh read(byte[] bytes) throws IOException {
    return MeshReader.read(Files.write(folder.resolve("in.stl"), bytes)).get(0);
  }

  private static byte[] binary(int triangles, float last) {
    ByteBuffer bytes = ByteBuffer.allocate(84 + 50 * triangles).order(ByteOrder.LITTLE_ENDIAN);
    bytes.put("solid, yet binary".getBytes(US_ASCII)).putInt(80, triangles);
    bytes.putFloat(bytes.capacity() - 6, last);
    return bytes.array();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsTextInAnyCaseAndEncodingWithSeveralSolids(String charset) throws IOException {
    String text = "\ufeff" + TEXT.replace("\n", "\r\n") + TEXT.toUpperCase(Locale.ROOT);
    Mesh mesh = read(text.getBytes(Charset.forName(charset)));
    assertThat(mesh.positions()).hasSize(18).startsWith(1, 2, 3, 4.5f, -5, 60, 7, 8, 9);
    assertThat(mesh.triangles()).containsExactly(0, 1, 2, 3, 4, 5);
  }

  @Test
  void aBinaryFileMayStartWithTheWordSolid() throws IOException {
    assertThat(read(binary(5000, 7)).positions()).hasSize(45_000).endsWith(0, 7);
  }

  @Test
  void namesWhatIsWrong() {
    refuses(
        Arrays.copyOf(binary(3, 7), 200), "3 triangles it would have 234 bytes, but it has 200");
    refuses(binary(3, Float.NaN), "triangle 2: a coordinate is NaN");
    refuses(binary(0, 0), "no triangles");
    refuses(TEXT.replace("4.5", "4,5").getBytes(US_ASCII), "line 5: found \"4,5\"");
    refuses(TEXT.replace("endsolid my part", "").getBytes(US_ASCII), "truncated");
  }

  private void refuses(byte[] bytes, String message) {
    assertThatThrownBy(() -> read(bytes))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void readsEachObjectOfAThreeMfOnce() throws IOException {
    String items = Packages.ITEM + "<item objectid='2'/>" + Packages.ITEM;
    Path file =
        Packages.write(folder, Packages.model("", Packages.body(1) + Packages.body(2), items));
    assertThat(MeshReader.read(file)).map(Mesh::label).containsExactly("object 1", "object 2");
  }

  @Test
  void aLatticeIsNotAMesh() throws IOException {
    Path file = Packages.write(folder, Packages.model("", Packages.strut(), Packages.ITEM));
    assertThatThrownBy(() -> MeshReader.read(file)).hasMessageContaining("mesh it first");
  }
}
