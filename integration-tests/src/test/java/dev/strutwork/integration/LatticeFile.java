package dev.strutwork.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a 3MF of one beam lattice, with none of the product's code. */
final class LatticeFile {
  private static final String CONTENT_TYPES =
      """
      <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
      </Types>
      """;
  private static final String RELATIONSHIPS =
      """
      <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
      <Relationship Id="model" Target="/3D/3dmodel.model"
        Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
      </Relationships>
      """;

  private final StringBuilder vertices = new StringBuilder();
  private final StringBuilder beams = new StringBuilder();

  /** One strut of radius 1 with round ends, from (20, 30, 1) up to (20, 30, 11). */
  static LatticeFile pillar() {
    return new LatticeFile().node(20, 30, 1).node(20, 30, 11).strut(0, 1, 1);
  }

  /**
   * A cubic grid of 5 mm cells whose nodes above the floor are shaken, so that no two are alike. In
   * its first cell two diagonals cross without a node, which takes a knot.
   */
  static LatticeFile grid(int side) {
    LatticeFile file = new LatticeFile();
    Random random = new Random(1);
    for (int node = 0; node < side * side * side; node++) {
      double[] at = new double[3];
      for (int axis = 0, stride = 1; axis < 3; axis++, stride *= side) {
        int step = node / stride % side;
        at[axis] = 1 + 5 * step + (node < side * side ? 0 : random.nextDouble(-0.5, 0.5));
        if (step + 1 < side) {
          file.strut(node, node + stride, 0.6);
        }
      }
      file.node(at[0], at[1], at[2]);
    }
    return file.strut(0, side + 1, 0.4).strut(1, side, 0.4);
  }

  LatticeFile node(double x, double y, double z) {
    vertices.append("<vertex x=\"%s\" y=\"%s\" z=\"%s\"/>\n".formatted(x, y, z));
    return this;
  }

  LatticeFile strut(int from, int to, double radius) {
    beams.append("<b:beam v1=\"%s\" v2=\"%s\" r1=\"%s\"/>\n".formatted(from, to, radius));
    return this;
  }

  Path write(Path file) throws IOException {
    String model =
        """
        <model unit="millimeter" requiredextensions="b"
          xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"
          xmlns:b="http://schemas.microsoft.com/3dmanufacturing/beamlattice/2017/02">
        <resources><object id="1" name="sample" type="model"><mesh>
        <vertices>%s</vertices>
        <b:beamlattice radius="1" minlength="0.0001" cap="sphere"><b:beams>%s</b:beams></b:beamlattice>
        </mesh></object></resources>
        <build><item objectid="1"/></build>
        </model>
        """
            .formatted(vertices, beams);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      put(zip, "[Content_Types].xml", CONTENT_TYPES);
      put(zip, "_rels/.rels", RELATIONSHIPS);
      put(zip, "3D/3dmodel.model", model);
    }
    return file;
  }

  private static void put(ZipOutputStream zip, String name, String text) throws IOException {
    zip.putNextEntry(new ZipEntry(name));
    zip.write(text.getBytes(UTF_8));
  }
}
