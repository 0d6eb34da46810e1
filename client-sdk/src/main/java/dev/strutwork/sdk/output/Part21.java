package dev.strutwork.sdk.output;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HexFormat;

/** The syntax of ISO 10303-21: numbered entities, references, reals and strings. */
final class Part21 {
  /** The standard's limit on a string as written, less its quotes. */
  private static final int LONGEST_STRING = 32_767;

  /** As many characters as fit in that limit even if each takes the longest escape. */
  static final int LONGEST_TEXT = LONGEST_STRING / "\\X4\\00000000\\X0\\".length();

  private static final int REFERENCES_A_LINE = 12;
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private final TextOutput out;
  private int entities;

  Part21(OutputStream stream) {
    out = new TextOutput(stream);
  }

  /** Starts the next entity, whose number {@link #end} returns. */
  Part21 begin(String start) throws IOException {
    if (entities == Integer.MAX_VALUE) {
      throw new IOException("the STEP file has too many entities; use a larger chord error");
    }
    return reference(++entities).text("=").text(start);
  }

  int end(String end) throws IOException {
    text(end).text(";\n");
    return entities;
  }

  /** Writes a whole entity, with a reference in place of each {@code #} of the pattern. */
  int entity(String pattern, int... references) throws IOException {
    begin("");
    int from = 0;
    for (int reference : references) {
      int mark = pattern.indexOf('#', from);
      out.ascii(pattern, from, mark);
      reference(reference);
      from = mark + 1;
    }
    out.ascii(pattern, from, pattern.length());
    return end("");
  }

  Part21 text(String ascii) throws IOException {
    out.ascii(ascii, 0, ascii.length());
    return this;
  }

  Part21 whole(int value) throws IOException {
    out.whole(value);
    return this;
  }

  Part21 real(double value, int places) throws IOException {
    out.fixed(value, places);
    return this;
  }

  Part21 reference(int entity) throws IOException {
    return text("#").whole(entity);
  }

  Part21 list(int... references) throws IOException {
    text("(");
    for (int i = 0; i < references.length; i++) {
      text(i == 0 ? "" : i % REFERENCES_A_LINE == 0 ? ",\n" : ",").reference(references[i]);
    }
    return text(")");
  }

  int point(Vec point) throws IOException {
    return triple("CARTESIAN_POINT('',(", point, StepTolerances.LENGTH_PLACES);
  }

  int direction(Vec unit) throws IOException {
    return triple("DIRECTION('',(", unit, StepTolerances.DIRECTION_PLACES);
  }

  private int triple(String start, Vec value, int places) throws IOException {
    begin(start).real(value.x(), places).text(",").real(value.y(), places).text(",");
    return real(value.z(), places).end("))");
  }

  /** Writes text of at most {@link #LONGEST_TEXT} characters as a string. */
  Part21 string(String text) throws IOException {
    text("'");
    int[] points = text.codePoints().toArray();
    for (int i = 0; i < points.length; i++) {
      int c = points[i];
      if (c == '\'') {
        // OpenCASCADE takes a doubled apostrophe before these for the end of the string.
        boolean misread = i + 1 < points.length && " ,)".indexOf(points[i + 1]) >= 0;
        text(misread ? "\\X\\27" : "''");
      } else if (c == '\\') {
        text("\\\\");
      } else if (c >= ' ' && c <= '~') {
        text(Character.toString(c));
      } else if (Character.isBmpCodePoint(c)) {
        char unit = Character.isSurrogate((char) c) ? (char) 0xfffd : (char) c;
        text("\\X2\\").text(HEX.toHexDigits(unit)).text("\\X0\\");
      } else {
        text("\\X4\\").text(HEX.toHexDigits(c)).text("\\X0\\");
      }
    }
    return text("'");
  }

  void flush() throws IOException {
    out.flush();
  }
}
