package dev.strutwork.sdk.output;

import dev.strutwork.v1.TriangleBatch;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.time.LocalDateTime;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Core 3MF. Vertices are written as they come; an item's triangles wait for its last vertex, on
 * disk if they are many. Past 4 GiB the archive is zip64.
 *
 * <p>An item's shells share one mesh. As components, some slicers would take them for separate
 * objects and drop each onto the bed.
 */
final class ThreeMfWriter implements MeshWriter {
  private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
  private static final String CONTENT_TYPES =
      """
      <Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
      <Default Extension="rels" \
      ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
      <Default Extension="model" \
      ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
      </Types>
      """;
  private static final String RELATIONSHIPS =
      """
      <Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
      <Relationship Id="model" Target="/3D/3dmodel.model" \
      Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
      </Relationships>
      """;
  private static final String MODEL_START =
      """
      <model unit="millimeter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">
      <metadata name="Application">Strutwork</metadata>
      <resources>
      """;

  /** Not the zip epoch itself, for which the JDK adds a field that depends on the time zone. */
  private static final LocalDateTime FIXED_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

  /** The specification keeps a mesh's vertices, and its triangles, under 2^31. */
  private static final int MOST_IN_A_MESH = Integer.MAX_VALUE;

  private static final byte[] X = TextOutput.bytes("<vertex x=\"");
  private static final byte[] Y = TextOutput.bytes("\" y=\"");
  private static final byte[] Z = TextOutput.bytes("\" z=\"");
  private static final byte[] V1 = TextOutput.bytes("<triangle v1=\"");
  private static final byte[] V2 = TextOutput.bytes("\" v2=\"");
  private static final byte[] V3 = TextOutput.bytes("\" v3=\"");
  private static final byte[] END = TextOutput.bytes("\"/>\n");

  private final Archive zip;
  private final TextOutput text;
  private final CornerQueue corners;
  private final int most;
  private OpenVertices shell = new OpenVertices();
  private int triangles;
  private int verticesBeforeShell;
  private String name = "";
  private int objects;

  /** A zip stream that can be given up without writing to, or closing, what lies under it. */
  private static final class Archive extends ZipOutputStream {
    Archive(OutputStream out) {
      super(out);
      buf = new byte[1 << 16];
      setLevel(Deflater.BEST_SPEED);
    }

    void release() {
      def.end();
    }
  }

  ThreeMfWriter(FileChannel channel) throws IOException {
    this(channel, new CornerQueue(), MOST_IN_A_MESH);
  }

  ThreeMfWriter(FileChannel channel, CornerQueue corners, int most) throws IOException {
    this.corners = corners;
    this.most = most;
    zip = new Archive(new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16));
    text = new TextOutput(zip);
    startPart("[Content_Types].xml", CONTENT_TYPES);
    startPart("_rels/.rels", RELATIONSHIPS);
    startPart("3D/3dmodel.model", MODEL_START);
  }

  private void startPart(String part, String content) throws IOException {
    ZipEntry entry = new ZipEntry(part);
    entry.setTimeLocal(FIXED_TIME);
    zip.putNextEntry(entry);
    text.text(DECLARATION).text(content).flush();
  }

  @Override
  public void startItem(String name) throws IOException {
    endObject();
    this.name = name;
  }

  @Override
  public void startShell() {
    verticesBeforeShell += shell.count();
    shell = new OpenVertices();
  }

  @Override
  public void add(TriangleBatch batch) throws IOException {
    if (batch.getTrianglesCount() == 0) {
      return;
    }
    refusePast((long) triangles + batch.getTrianglesCount() / 3, "triangles");
    refusePast((long) verticesBeforeShell + shell.count() + batch.getVertexIdsCount(), "vertices");
    if (triangles == 0) {
      text.text("<object id=\"").whole(++objects).text("\" type=\"model\"");
      text.text(name.isEmpty() ? "" : " name=\"" + escape(name) + "\"");
      text.text(">\n<mesh>\n<vertices>\n");
    }
    int written = shell.count();
    int[] numbers = shell.number(batch);
    for (int v = 0; v < numbers.length; v++) {
      if (numbers[v] == written) {
        written++;
        text.text(X).decimal(batch.getPositions(3 * v));
        text.text(Y).decimal(batch.getPositions(3 * v + 1));
        text.text(Z).decimal(batch.getPositions(3 * v + 2)).text(END);
      }
    }
    for (int i = 0; i < batch.getTrianglesCount(); i++) {
      corners.add(verticesBeforeShell + numbers[batch.getTriangles(i)]);
    }
    triangles += batch.getTrianglesCount() / 3;
  }

  private void refusePast(long count, String items) throws IOException {
    if (count > most) {
      throw new IOException(
          "a 3MF object holds at most " + most + " " + items + "; use a larger chord error");
    }
  }

  private void endObject() throws IOException {
    if (triangles == 0) {
      return;
    }
    text.text("</vertices>\n<triangles>\n");
    for (corners.rewind(); triangles > 0; triangles--) {
      text.text(V1).whole(corners.take()).text(V2).whole(corners.take());
      text.text(V3).whole(corners.take()).text(END);
    }
    text.text("</triangles>\n</mesh>\n</object>\n");
    corners.clear();
    shell = new OpenVertices();
    verticesBeforeShell = 0;
  }

  @Override
  public void finish() throws IOException {
    endObject();
    text.text("</resources>\n<build>\n");
    for (int id = 1; id <= objects; id++) {
      text.text("<item objectid=\"").whole(id).text(END);
    }
    text.text("</build>\n</model>\n").flush();
    zip.finish();
    zip.flush();
  }

  /** An attribute's value. What XML cannot hold at all becomes the replacement character. */
  private static String escape(String value) {
    StringBuilder out = new StringBuilder();
    for (int c : value.codePoints().toArray()) {
      switch (c) {
        case '&' -> out.append("&amp;");
        case '<' -> out.append("&lt;");
        case '>' -> out.append("&gt;");
        case '"' -> out.append("&quot;");
        case '\t', '\n', '\r' -> out.append("&#").append(c).append(';');
        default -> {
          boolean legal = (c >= 0x20 && c < 0xd800) || (c >= 0xe000 && c < 0xfffe) || c > 0xffff;
          out.appendCodePoint(legal ? c : 0xfffd);
        }
      }
    }
    return out.toString();
  }

  @Override
  public void close() {
    zip.release();
    corners.clear();
  }
}
