package dev.strutwork.cli;

import dev.strutwork.sdk.input.BuildPlate;
import dev.strutwork.sdk.input.LatticeReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The lattice file that a command reads, and the options for reading it. */
@SuppressWarnings("NullAway.Init") // picocli fills in the required arguments.
final class InputOption {
  @Parameters(paramLabel = "IN", description = "A 3MF file with beam lattices.")
  private Path file;

  @Option(
      names = "--radius",
      paramLabel = "MM",
      description = "The radius of the struts for which the input gives none.")
  private @Nullable Double radius;

  Path file() {
    return file;
  }

  /** Every file that is read, {@link #file} first. No output may be one of them. */
  List<Path> files() {
    return List.of(file);
  }

  /** Reads the input, and gives its warnings to {@code warn}, each after the file's name. */
  BuildPlate read(Terminal terminal, Consumer<String> warn) {
    terminal.progress("read", 0, 0);
    try {
      BuildPlate plate =
          radius == null ? LatticeReader.read(file) : LatticeReader.read(file, radius);
      plate.warnings().forEach(warning -> warn.accept(file + ": " + warning));
      return plate;
    } catch (IOException e) {
      throw Failure.cannotRead(file, e);
    }
  }
}
