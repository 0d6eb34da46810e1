package dev.strutwork.benchmarks;

import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.sdk.output.PendingFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.channels.Channels;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes a frame as a beam-lattice 3MF, whose parts depend on nothing else. */
final class FrameFile {
  private static final String TYPES =
      """
      <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
      <Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
      </Types>
      """;
  private static final String RELATIONSHIPS =
      """
      <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
      <Relationship Id="model" Target="/3D/3dmodel.model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
      </Relationships>
      """;
  private static final String MODEL =
      """
      <model unit="millimeter" requiredextensions="b" \
      xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02" \
      xmlns:b="http://schemas.microsoft.com/3dmanufacturing/beamlattice/2017/02">
      <resources>
      """;

  private FrameFile() {}

  static void write(Frame frame, Path target) throws IOException {
    try (PendingFile file = PendingFile.create(target)) {
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
        put(zip, "[Content_Types].xml", TYPES);
        put(zip, "_rels/.rels", RELATIONSHIPS);
        put(zip, "3D/3dmodel.model", model(frame.lattice()));
      }
      bytes.writeTo(Channels.newOutputStream(file.channel()));
      file.commit();
    }
  }

  private static void put(ZipOutputStream zip, String name, String xml) throws IOException {
    ZipEntry entry = new ZipEntry(name);
    entry.setTimeLocal(LocalDateTime.of(2026, 1, 1, 0, 0));
    zip.putNextEntry(entry);
    zip.write(
        ("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + xml).getBytes(StandardCharsets.UTF_8));
  }

  private static String model(Lattice lattice) {
    StringBuilder xml = new StringBuilder(MODEL);
    Lattice.Clip clip = lattice.clip();
    if (clip != null) {
      xml.append("<object id=\"1\" name=\"Clipping box\" type=\"model\"><mesh>\n");
      vertices(xml, clip.positions());
      xml.append("<triangles>\n");
      int[] corners = clip.triangles();
      for (int i = 0; i < corners.length; i += 3) {
        xml.append(
            "<triangle v1=\"%s\" v2=\"%s\" v3=\"%s\"/>\n"
                .formatted(corners[i], corners[i + 1], corners[i + 2]));
      }
      xml.append("</triangles></mesh></object>\n");
    }
    xml.append("<object id=\"2\" name=\"Lattice\" type=\"model\"><mesh>\n");
    vertices(xml, lattice.positions());
    xml.append("<b:beamlattice radius=\"1\" minlength=\"0.001\" cap=\"sphere\"")
        .append(clip == null ? "" : " clippingmode=\"inside\" clippingmesh=\"1\"")
        .append("><b:beams>\n");
    int[] ends = lattice.ends();
    double[] radii = lattice.radii();
    for (int i = 0; i < ends.length; i += 2) {
      xml.append(
          "<b:beam v1=\"%s\" v2=\"%s\" r1=\"%s\" r2=\"%s\"/>\n"
              .formatted(ends[i], ends[i + 1], decimal(radii[i]), decimal(radii[i + 1])));
    }
    return xml.append("</b:beams></b:beamlattice></mesh></object>\n</resources>\n")
        .append("<build><item objectid=\"2\"/></build>\n</model>\n")
        .toString();
  }

  private static void vertices(StringBuilder xml, double[] xyz) {
    xml.append("<vertices>\n");
    for (int i = 0; i < xyz.length; i += 3) {
      xml.append(
          "<vertex x=\"%s\" y=\"%s\" z=\"%s\"/>\n"
              .formatted(decimal(xyz[i]), decimal(xyz[i + 1]), decimal(xyz[i + 2])));
    }
    xml.append("</vertices>\n");
  }

  private static String decimal(double length) {
    return BigDecimal.valueOf(Math.round(1000 * length), 3).stripTrailingZeros().toPlainString();
  }
}
