package dev.strutwork.cli;

import dev.strutwork.sdk.StrutworkException;
import dev.strutwork.sdk.input.LatticeObject;
import java.nio.file.Path;

/** Where a lattice came from, so that what the server says of it can be found in the file. */
record Origin(Path file, LatticeObject object) {
  /** A warning or an error about the lattice, with its place. */
  String say(String message) {
    return file
        + ": "
        + (object.label().isEmpty() ? "" : object.label() + ": ")
        + object.locate(message);
  }

  Failure failure(StrutworkException e) {
    return new Failure(Failure.of("", e).exitCode(), say(String.valueOf(e.getMessage())));
  }
}
