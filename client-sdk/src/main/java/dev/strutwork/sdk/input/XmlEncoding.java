package dev.strutwork.sdk.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.UnsupportedEncodingException;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Decodes XML by what its first bytes show, and only then by its declaration, which editors leave
 * unchanged when they save in another encoding. Bytes that do not fit are an error.
 */
final class XmlEncoding {
  private static final int HEAD_BYTES = 256;
  private static final Pattern DECLARED =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

  private XmlEncoding() {}

  static Reader decode(InputStream bytes) throws IOException {
    BufferedInputStream in = new BufferedInputStream(bytes, 1 << 16);
    Charset shown = TextEncoding.skipMark(in).charset();
    if (shown != null) {
      return new InputStreamReader(in, shown.newDecoder());
    }
    in.mark(HEAD_BYTES);
    byte[] head = in.readNBytes(HEAD_BYTES);
    in.reset();
    return new InputStreamReader(in, declared(new String(head, ISO_8859_1)).newDecoder());
  }

  /** A declaration that could be read a byte at a time is not in UTF-16, whatever it says. */
  private static Charset declared(String head) throws UnsupportedEncodingException {
    Matcher declaration = DECLARED.matcher(head);
    if (!declaration.lookingAt()) {
      return UTF_8;
    }
    String name = declaration.group(1);
    if (!Charset.isSupported(name)) {
      throw new UnsupportedEncodingException(name);
    }
    Charset charset = Charset.forName(name);
    return charset.name().startsWith("UTF-") ? UTF_8 : charset;
  }
}
