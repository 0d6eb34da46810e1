package dev.strutwork.sdk.input;

import dev.strutwork.sdk.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;

/** Parses the text form of STL, in any letter case. Several solids in a file make one mesh. */
final class AsciiStlParser {
  private static final int LONGEST_WORD = 1024;

  private final Path file;
  private final Reader in;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder word = new StringBuilder();
  private int at;
  private int size;
  private int line = 1;

  AsciiStlParser(Path file, Reader in) {
    this.file = file;
    this.in = in;
  }

  /** Nine coordinates a triangle. */
  float[] parse() throws IOException {
    Doubles values = new Doubles();
    for (String first = nextWord(); !first.isEmpty(); first = nextWord()) {
      require(first, "solid");
      skipLine();
      for (String next = nextWord(); !next.equalsIgnoreCase("endsolid"); next = nextWord()) {
        require(next, "facet");
        facet(values);
      }
      skipLine();
    }
    return Doubles.toFloats(values.toArray());
  }

  private void facet(Doubles values) throws IOException {
    require(nextWord(), "normal");
    for (int i = 0; i < 3; i++) {
      nextWord();
    }
    require(nextWord(), "outer");
    require(nextWord(), "loop");
    for (int i = 0; i < 9; i++) {
      if (i % 3 == 0) {
        require(nextWord(), "vertex");
      }
      String text = nextWord();
      double value = Decimals.parse(text);
      if (!Float.isFinite((float) value)) {
        throw unexpected(text, "a finite number with a decimal point");
      }
      values.add(value);
    }
    require(nextWord(), "endloop");
    require(nextWord(), "endfacet");
  }

  private void require(String found, String keyword) {
    if (!found.equalsIgnoreCase(keyword)) {
      throw unexpected(found, InputFiles.quote(keyword));
    }
  }

  private BadInputException unexpected(String found, String wanted) {
    String what = found.isEmpty() ? "the file is truncated" : "found " + InputFiles.quote(found);
    return new BadInputException(file + " line " + line + ": " + what + "; expected " + wanted);
  }

  /** Empty at the end of the file. */
  private String nextWord() throws IOException {
    boolean afterReturn = false;
    for (int c = peek(); isSpace(c); c = peek()) {
      if (c == '\r' || (c == '\n' && !afterReturn)) {
        line++;
      }
      afterReturn = c == '\r';
      at++;
    }
    word.setLength(0);
    for (int c = peek(); c >= 0 && !isSpace(c) && word.length() < LONGEST_WORD; c = peek()) {
      word.append(buffer[at++]);
    }
    return word.toString();
  }

  private static boolean isSpace(int c) {
    return (c >= 0 && c <= ' ') || c == 0xfeff;
  }

  private void skipLine() throws IOException {
    for (int c = peek(); c >= 0 && c != '\n' && c != '\r'; c = peek()) {
      at++;
    }
  }

  private int peek() throws IOException {
    if (at == size) {
      at = 0;
      size = Math.max(0, in.read(buffer));
    }
    return at < size ? buffer[at] : -1;
  }
}
