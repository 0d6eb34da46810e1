package dev.strutwork.integration;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a 3MF of one placed item, with tapered struts or triangles, for the STEP tests. */
final class StepSample {
  private static final String RELATIONSHIPS =
      """
      <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
      <Relationship Id="model" Target="/3D/3dmodel.model"
        Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
      </Relationships>
      """;

  private final List<double[]> nodes = new ArrayList<>();
  private final StringBuilder beams = new StringBuilder();
  private final StringBuilder triangles = new StringBuilder();
  private String transform = "1 0 0 0 1 0 0 0 1 0 0 0";
  private String name = "sample";

  /** The corners of a cube about the origin. */
  StepSample corners(double side) {
    for (int corner = 0; corner < 8; corner++) {
      node(
          side * (corner % 2 - 0.5),
          side * (corner / 2 % 2 - 0.5),
          side * (corner < 4 ? -0.5 : 0.5));
    }
    return this;
  }

  /** Joins all nodes that are no further apart than a length. */
  StepSample strutsUpTo(double length, double radius) {
    for (int a = 0; a < nodes.size(); a++) {
      for (int b = 0; b < a; b++) {
        double[] p = nodes.get(a);
        double[] q = nodes.get(b);
        if (Math.hypot(Math.hypot(p[0] - q[0], p[1] - q[1]), p[2] - q[2]) <= length) {
          strut(b, a, radius, radius);
        }
      }
    }
    return this;
  }

  StepSample node(double x, double y, double z) {
    nodes.add(new double[] {x, y, z});
    return this;
  }

  StepSample strut(int from, int to, double fromRadius, double toRadius) {
    beams.append(
        "<b:beam v1=\"%s\" v2=\"%s\" r1=\"%s\" r2=\"%s\"/>\n"
            .formatted(from, to, fromRadius, toRadius));
    return this;
  }

  StepSample triangles(int... corners) {
    for (int c = 0; c < corners.length; c += 3) {
      triangles.append(
          "<triangle v1=\"%s\" v2=\"%s\" v3=\"%s\"/>\n"
              .formatted(corners[c], corners[c + 1], corners[c + 2]));
    }
    return this;
  }

  /** Takes the twelve values as 3MF spells them. */
  StepSample placed(String values) {
    transform = values;
    return this;
  }

  /** Takes text that needs no escape between double quotes in XML. */
  StepSample named(String text) {
    name = text;
    return this;
  }

  Path write(Path file) throws IOException {
    StringBuilder mesh = new StringBuilder("<vertices>");
    for (double[] p : nodes) {
      mesh.append("<vertex x=\"%s\" y=\"%s\" z=\"%s\"/>\n".formatted(p[0], p[1], p[2]));
    }
    mesh.append("</vertices><triangles>").append(triangles).append("</triangles>");
    if (!beams.isEmpty()) {
      mesh.append("<b:beamlattice radius=\"1\" minlength=\"0.0001\"><b:beams>");
      mesh.append(beams).append("</b:beams></b:beamlattice>");
    }
    String model =
        """
        <model unit="millimeter" requiredextensions="b"
          xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02"
          xmlns:b="http://schemas.microsoft.com/3dmanufacturing/beamlattice/2017/02">
        <resources><object id="1" name="%s" type="model"><mesh>%s</mesh></object></resources>
        <build><item objectid="1" transform="%s"/></build>
        </model>
        """
            .formatted(name, mesh, transform);
    try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry("_rels/.rels"));
      zip.write(RELATIONSHIPS.getBytes(UTF_8));
      zip.putNextEntry(new ZipEntry("3D/3dmodel.model"));
      zip.write(model.getBytes(UTF_8));
    }
    return file;
  }
}
