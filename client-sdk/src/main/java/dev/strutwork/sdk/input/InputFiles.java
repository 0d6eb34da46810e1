package dev.strutwork.sdk.input;

import dev.strutwork.sdk.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;

/** What every reader asks of its file. */
final class InputFiles {
  private InputFiles() {}

  static void requireOrdinary(Path file) throws IOException {
    BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
    if (!attributes.isRegularFile()) {
      throw new BadInputException(
          file
              + ": it is a "
              + (attributes.isDirectory() ? "folder" : "pipe or device")
              + ", not a file");
    }
    if (!Files.isReadable(file)) {
      throw new AccessDeniedException(file.toString());
    }
    if (attributes.size() == 0) {
      throw new BadInputException(file + ": the file is empty");
    }
  }

  /** A file's text in quotes for a message, cut short if it is long. */
  static String quote(String text) {
    int most = 80;
    return '"' + (text.length() > most ? text.substring(0, most) + "..." : text) + '"';
  }
}
