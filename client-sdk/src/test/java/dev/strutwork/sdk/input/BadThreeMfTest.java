package dev.strutwork.sdk.input;

import static dev.strutwork.sdk.input.Packages.BEAM;
import static dev.strutwork.sdk.input.Packages.ITEM;
import static dev.strutwork.sdk.input.Packages.ROOT;
import static dev.strutwork.sdk.input.Packages.body;
import static dev.strutwork.sdk.input.Packages.group;
import static dev.strutwork.sdk.input.Packages.lattice;
import static dev.strutwork.sdk.input.Packages.model;
import static dev.strutwork.sdk.input.Packages.strut;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strutwork.sdk.BadInputException;
import dev.strutwork.sdk.Uploads;
import dev.strutwork.v1.BuildRequest;
import dev.strutwork.v1.BuildRequest.ContentCase;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadThreeMfTest {
  private static final String GOOD = model("", strut(), ITEM);

  @TempDir Path folder;

  private void refuses(String model, String... words) throws IOException {
    refuses(Packages.write(folder, model), words);
  }

  private static void refuses(Path file, String... words) {
    assertThatThrownBy(() -> ThreeMfReader.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith(file.toString())
        .hasMessageContainingAll(words);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          y='3' | y='NaN' | 3D/3dmodel.model line 2, object 1 "Core", vertex 2: y is "NaN"
          y='3' | y='1e999' | vertex 2: y is "1e999"; it must be a finite number
          y='3' | y='3,5' | with no comma
          y='3' | `` | vertex 2: the attribute y is missing
          v2='1' | v2='4' | line 3, object 1 "Core", beam 0: v2 is 4, an unknown vertex
          v2='1' | v2='-1' | beam 0: v2 is "-1"; it must be a whole number
          v2='1' | v2='1' r1='0' | beam 0: the radius r1 is "0"; it must be positive
          v2='1' | v2='1' r2='-2' | beam 0: the radius r2 is "-2"
          v2='1' | v2='1' cap1='round' | beam 0: cap1 is "round"
          radius='1' | radius='0' | beam 0: it has no r1, and the lattice's radius is 0.0
          radius='1' | radius='1' ballmode='all' | ballradius is missing
          radius='1' | radius='1' clipping='inside' | clippingmesh is missing
          radius='1' | radius='1' clipping='inside' clippingmesh='8' | clippingmesh is 8, an unknown
          radius='1' | radius='1' clipping='inside' clippingmesh='1' | with no lattice
          minlength='0.1' | minlength='9' | 1 of its 1 beams ignored
          <b:beam v1 | <b:bean v1 | found <bean>
          name='Core' | type='other' | is of type other
          name='Core' | name='&ent;' | line 2: the XML is malformed
          objectid='1' | objectid='5' | line 4, item 0: objectid is 5, an unknown object
          objectid='1' | objectid='1' p:path='/gone.model' | item 0: path is "/gone.model"
          objectid='1' | objectid='1' transform='1 0 0' | it must be 12 numbers
          objectid='1' | objectid='1' transform='1 0 0 0 1 0 0 0 0 0 0 0' | flattens
          <item objectid='1'/> | `` | the build is empty
          <model | <model unit='yard' | line 1: unit is "yard"
          <model | <model requiredextensions='b x' | requires the extension "x" (urn:other)
          <model | <model requiredextensions='q' | requires the extension "q"
          <model | <!DOCTYPE model [<!ENTITY e 'v'>]><model | it has a DTD
          </build></model> | `` | line 4: the XML is truncated
          """)
  void namesThePlaceAndTheCause(String good, String bad, String message) throws IOException {
    refuses(GOOD.replace(good, bad), message);
  }

  @Test
  void aBuildOfOrdinaryBodiesHasNoLattice() throws IOException {
    refuses(model("", strut() + body(2), "<item objectid='2'/>"), "no beam lattice");
  }

  @Test
  void anEmptyBuildIsReportedBesideARefusedExtension() throws IOException {
    refuses(model("requiredextensions='x'", strut(), ""), "no build item", "urn:other");
  }

  @Test
  void refusesWhatIsNotAPackage() throws IOException {
    refuses(Files.writeString(folder.resolve("text.3mf"), GOOD), "not a 3MF");
    refuses(Files.writeString(folder.resolve("empty.3mf"), ""), "empty");
    refuses(folder, "folder");
    refuses(Packages.write(folder, Map.of()), "\"/3D/3dmodel.model\" is missing");
    Path file = Packages.write(folder, GOOD);
    refuses(Files.write(file, Arrays.copyOf(Files.readAllBytes(file), 300)), "truncated");
  }

  @Test
  void refusesTextThatIsNotInItsEncoding() throws IOException {
    byte[] latin = GOOD.replace("Core", "Träger").getBytes(ISO_8859_1);
    refuses(Packages.write(folder, Map.of(ROOT, latin)), "save it as UTF-8");
  }

  @Test
  void aDamagedByteIsRefusedOrChangesNothing() throws IOException {
    Path file = Packages.write(folder, GOOD);
    BuildRequest expected = nodes(file);
    byte[] bytes = Files.readAllBytes(file);
    int refused = 0;
    for (int i = 0; i < bytes.length; i++) {
      byte[] damaged = bytes.clone();
      damaged[i] ^= (byte) (1 << (i % 8));
      try {
        assertThat(nodes(Files.write(file, damaged))).isEqualTo(expected);
      } catch (BadInputException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(bytes.length / 2);
  }

  private static BuildRequest nodes(Path file) throws IOException {
    LatticeObject object = ThreeMfReader.read(file).items().get(0).lattices().get(0);
    return Uploads.of(object.lattice(), ContentCase.NODES);
  }

  @Test
  void refusesACycleOfComponents() throws IOException {
    String cycle = group(1, "<component objectid='2'/>") + group(2, "<component objectid='1'/>");
    refuses(model("", cycle, ITEM), "object 2, component 0: object 1 contains itself");
  }

  @Test
  void refusesAPathOutsideTheRootPart() throws IOException {
    String root = model("", strut(), "<item objectid='2' p:path='/a.model'/>");
    String other = model("", group(2, "<component objectid='1' p:path='/" + ROOT + "'/>"), "");
    refuses(
        Packages.write(
            folder, Map.of(ROOT, root.getBytes(UTF_8), "a.model", other.getBytes(UTF_8))),
        "a.model line 2",
        "only the root");
  }

  private static String tower(int height, int copies) {
    StringBuilder objects = new StringBuilder(strut());
    for (int id = 2; id <= height; id++) {
      objects.append(group(id, ("<component objectid='" + (id - 1) + "'/>").repeat(copies)));
    }
    return model("", objects.toString(), "<item objectid='" + height + "'/>");
  }

  @Test
  void nestsUpToTheLimitAndNoFurther() throws IOException {
    assertThat(ThreeMfReader.read(Packages.write(folder, tower(64, 1))).items()).hasSize(1);
    refuses(tower(65, 1), "deeper than the limit of 64");
  }

  @Test
  void refusesComponentsThatMultiplyPastTheLimit() throws IOException {
    refuses(tower(40, 2), "the limit of 100000");
  }

  @Test
  void refusesAnArchiveThatExpandsPastTheLimit() throws IOException {
    String padded = lattice("radius='1'", BEAM + " ".repeat(90 << 20), "");
    refuses(model("", padded, ITEM), "200 times its size");
  }
}
