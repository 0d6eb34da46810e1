package dev.strutwork.sdk.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * What the first bytes of a text show of its encoding.
 *
 * @param charset null if nothing shows, so that the text takes a byte for each ASCII character
 * @param markBytes the length of the byte-order mark
 */
record TextEncoding(@Nullable Charset charset, int markBytes) {
  private static final int HEAD_BYTES = 64;

  /** Looks at the start of a stream, and leaves it just after the mark. */
  static TextEncoding skipMark(BufferedInputStream in) throws IOException {
    in.mark(HEAD_BYTES);
    TextEncoding encoding = of(in.readNBytes(HEAD_BYTES));
    in.reset();
    in.skipNBytes(encoding.markBytes);
    return encoding;
  }

  static TextEncoding of(byte[] head) {
    if (startsWith(head, 0xef, 0xbb, 0xbf)) {
      return new TextEncoding(UTF_8, 3);
    } else if (startsWith(head, 0xff, 0xfe, 0, 0)) {
      return new TextEncoding(Charset.forName("UTF-32LE"), 4);
    } else if (startsWith(head, 0, 0, 0xfe, 0xff)) {
      return new TextEncoding(Charset.forName("UTF-32BE"), 4);
    } else if (startsWith(head, 0xff, 0xfe)) {
      return new TextEncoding(UTF_16LE, 2);
    } else if (startsWith(head, 0xfe, 0xff)) {
      return new TextEncoding(UTF_16BE, 2);
    }
    // In UTF-16, every other byte of ASCII is zero.
    int[] zeros = new int[2];
    for (int i = 0; i < Math.min(head.length, HEAD_BYTES); i++) {
      zeros[i % 2] += head[i] == 0 ? 1 : 0;
    }
    boolean little = zeros[1] > 4 * zeros[0] + 1;
    return new TextEncoding(little ? UTF_16LE : zeros[0] > 4 * zeros[1] + 1 ? UTF_16BE : null, 0);
  }

  Charset or(Charset otherwise) {
    return charset == null ? otherwise : charset;
  }

  private static boolean startsWith(byte[] head, int... mark) {
    for (int i = 0; i < mark.length; i++) {
      if (i == head.length || (head[i] & 0xff) != mark[i]) {
        return false;
      }
    }
    return true;
  }
}
