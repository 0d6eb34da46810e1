package dev.strutwork.sdk.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Small 3MF files for tests. */
final class Packages {
  static final String ROOT = "3D/3dmodel.model";
  static final String BEAM = "<b:beam v1='0' v2='1'/>";
  static final String ITEM = "<item objectid='1'/>";
  static final String VERTICES =
      """
      <vertices><vertex x='0' y='0' z='0'/><vertex x='2' y='0' z='0'/>\
      <vertex x='0' y='3' z='0'/><vertex x='0' y='0' z='4'/></vertices>""";

  /** With the vertices, a tetrahedron of volume 4. */
  static final String TRIANGLES =
      """
      <triangles><triangle v1='0' v2='2' v3='1'/><triangle v1='0' v2='1' v3='3'/>\
      <triangle v1='0' v2='3' v3='2'/><triangle v1='1' v2='2' v3='3'/></triangles>""";

  private static final String RELATIONSHIPS =
      """
      <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
      <Relationship Id="t" Target="/thumbnail.png" Type="thumbnail"/>
      <Relationship Id="m" Target="/3D/3dmodel.model"
        Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>""";

  private Packages() {}

  /** The model element is on line 1, the resources start on line 2, and the build follows. */
  static String model(String attributes, String resources, String items) {
    return """
        <model xmlns='@core/2015/02' xmlns:b='@beamlattice/2017/02' \
        xmlns:b2='@beamlattice/balls/2020/07' xmlns:p='@production/2015/06' xmlns:x='urn:other' %s>
        <resources>%s</resources>
        <build>%s</build></model>"""
        .replace("@", "http://schemas.microsoft.com/3dmanufacturing/")
        .formatted(attributes, resources, items);
  }

  /** Object 1, with its beams on the next line. */
  static String lattice(String attributes, String beams, String balls) {
    return "<object id='1' name='Core'><mesh>%s<b:beamlattice %s><b:beams>\n%s</b:beams>%s</b:beamlattice></mesh></object>"
        .formatted(VERTICES, attributes, beams, balls);
  }

  static String strut() {
    return lattice("radius='1' minlength='0.1'", BEAM, "");
  }

  static String body(int id) {
    return "<object id='" + id + "'><mesh>" + VERTICES + TRIANGLES + "</mesh></object>";
  }

  static String group(int id, String components) {
    return "<object id='" + id + "'><components>" + components + "</components></object>";
  }

  static Path write(Path folder, String model) throws IOException {
    return write(folder, Map.of(ROOT, model.getBytes(UTF_8)));
  }

  static Path write(Path folder, Map<String, byte[]> parts) throws IOException {
    Path file = folder.resolve("in.3mf");
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("_rels/.rels"));
      zip.write(RELATIONSHIPS.getBytes(UTF_8));
      for (var part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue());
      }
    }
    return file;
  }
}
