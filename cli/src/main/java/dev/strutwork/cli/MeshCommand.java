package dev.strutwork.cli;

import dev.strutwork.sdk.BuildSettings;
import dev.strutwork.sdk.ChordError;
import dev.strutwork.sdk.input.BuildPlate;
import dev.strutwork.sdk.input.ThreeMfReader;
import dev.strutwork.sdk.output.MeshWriter;
import dev.strutwork.sdk.output.PendingFile;
import dev.strutwork.v1.Backend;
import dev.strutwork.v1.NodeStyle;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "mesh",
    description = "Meshes the beam lattices of a 3MF file as valid solids.",
    footer = "%nExit codes: 0 done, 2 bad input or usage, 1 anything else.")
@SuppressWarnings("NullAway.Init") // picocli fills in the required arguments.
final class MeshCommand implements Callable<Integer> {
  /** Facets lose about 0.7 of this share of a knot's volume, and STEP promises under 0.5%. */
  private static final String STEP_CHORD_ERROR = "0.4%";

  @Parameters(paramLabel = "IN", description = "A 3MF file with beam lattices.")
  private Path input;

  @Option(
      names = {"-o", "--output"},
      required = true,
      paramLabel = "OUT",
      description =
          "A .step (or .stp), .stl (binary) or .3mf file. It is replaced only on success.")
  private Path output;

  @Option(
      names = "--chord-error",
      paramLabel = "ERROR",
      description =
          "How far a triangle may lie from the surface: a share of the radius (2%%) or a length"
              + " (0.01mm). Default: 2%%, or 0.4%% for STEP.")
  private @Nullable String chordError;

  @Option(
      names = "--max-edge-length",
      paramLabel = "MM",
      description =
          "The longest that a triangle's edge may be, as for FEA. The summary then gives the"
              + " triangles' angles. Default: no limit.")
  private @Nullable Double maxEdgeLength;

  @Option(
      names = "--nodes",
      paramLabel = "STYLE",
      completionCandidates = Spellings.NodeStyleNames.class,
      description = "The shape of nodes: ${COMPLETION-CANDIDATES}. Default: optimal.")
  private String nodes = "optimal";

  @Option(names = "--lattice-only", description = "Leave out the input's ordinary bodies.")
  private boolean latticeOnly;

  @Option(names = "--verify", description = "Fail unless each lattice's mesh is a valid solid.")
  private boolean verify;

  @Option(names = "--report", paramLabel = "FILE", description = "Write counts and times as JSON.")
  private @Nullable Path reportFile;

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description =
          "Where the optimiser runs: auto, cpu, cuda. It never changes the result. Default: auto, which is cuda if there is a device.")
  private String backend = "auto";

  @Mixin private ServerOption server = new ServerOption();

  @Mixin private ThreadsOption threads = new ThreadsOption();

  private final Terminal terminal;

  private enum Format {
    STL,
    THREE_MF,
    STEP
  }

  MeshCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    long start = System.nanoTime();
    int workers = threads.count();
    try (Connection connection = server.connect(workers)) {
      Format format = format();
      ChordError tolerance =
          ChordError.parse(
              chordError != null ? chordError : format == Format.STEP ? STEP_CHORD_ERROR : "2%");
      NodeStyle style = nodeStyle();
      BuildSettings settings =
          BuildSettings.defaults()
              .withChordError(tolerance)
              .withNodeStyle(style)
              .withBackend(backend())
              .withBrep(format == Format.STEP);
      if (maxEdgeLength != null) {
        settings = settings.withMaxEdgeLength(maxEdgeLength);
      }
      refuseClashes();
      Report report = new Report(input, output, style, tolerance, maxEdgeLength, terminal, start);
      Meshing meshing =
          new Meshing(input, settings, latticeOnly, verify, workers, report, terminal);
      if (!verify) {
        server.ignores(threads).ifPresent(report::warn);
      }
      try (PendingFile mesh = create(output);
          PendingFile json = reportFile == null ? null : create(reportFile)) {
        BuildPlate plate = read(report);
        try (MeshWriter writer = writer(format, mesh.channel(), report)) {
          meshing.run(plate, connection.client(), writer);
          if (json != null && reportFile != null) {
            write(report, json, reportFile);
          }
          mesh.commit();
        } catch (IOException e) {
          throw Failure.cannotWrite(Failure.OTHER, output, e);
        }
        if (json != null) {
          json.commit();
        }
      }
      report.printSummary(verify);
      return 0;
    }
  }

  private NodeStyle nodeStyle() {
    for (NodeStyle style : Spellings.nodeStyles()) {
      if (Spellings.of(style).equalsIgnoreCase(nodes)) {
        return style;
      }
    }
    String choices = String.join(", ", new Spellings.NodeStyleNames());
    throw usage("--nodes is \"" + nodes + "\"; it must be one of " + choices);
  }

  private Backend backend() {
    return switch (backend.toLowerCase(Locale.ROOT)) {
      case "auto" -> Backend.BACKEND_UNSPECIFIED;
      case "cpu" -> Backend.BACKEND_CPU;
      case "cuda" -> Backend.BACKEND_CUDA;
      default -> throw usage("--backend is \"" + backend + "\"; it must be auto, cpu or cuda");
    };
  }

  private Format format() {
    String name = output.toString().toLowerCase(Locale.ROOT);
    return switch (name.substring(Math.max(0, name.lastIndexOf('.')))) {
      case ".stl" -> Format.STL;
      case ".3mf" -> Format.THREE_MF;
      case ".step", ".stp" -> Format.STEP;
      default ->
          throw usage(
              "the output is " + output + "; its name must end in .step, .stp, .stl or .3mf");
    };
  }

  private MeshWriter writer(Format format, FileChannel channel, Report report) throws IOException {
    return switch (format) {
      case STL -> MeshWriter.stl(channel);
      case THREE_MF -> MeshWriter.threeMf(channel);
      case STEP -> MeshWriter.step(channel, warning -> report.warn(input + ": " + warning));
    };
  }

  private void refuseClashes() throws IOException {
    refuseSame("output", output, "input", input);
    if (reportFile != null) {
      refuseSame("report", reportFile, "input", input);
      refuseSame("report", reportFile, "output", output);
    }
  }

  private static void refuseSame(String role, Path file, String otherRole, Path other)
      throws IOException {
    boolean same =
        (Files.exists(file) && Files.exists(other))
            ? Files.isSameFile(file, other)
            : file.toFile().getCanonicalFile().equals(other.toFile().getCanonicalFile());
    if (same) {
      throw usage(
          "the %s %s would overwrite the %s; choose another name".formatted(role, file, otherRole));
    }
  }

  private static PendingFile create(Path file) {
    try {
      return PendingFile.create(file);
    } catch (IOException e) {
      throw Failure.cannotWrite(Failure.BAD_INPUT, file, e);
    }
  }

  private BuildPlate read(Report report) {
    terminal.progress("read", 0, 0);
    long start = System.nanoTime();
    try {
      BuildPlate plate = ThreeMfReader.read(input);
      report.total().addTimeSince("read", start);
      plate.warnings().forEach(warning -> report.warn(input + ": " + warning));
      return plate;
    } catch (IOException e) {
      throw Failure.cannotRead(input, e);
    }
  }

  private static void write(Report report, PendingFile file, Path name) {
    try {
      byte[] bytes = Json.text(report.toJson()).getBytes(StandardCharsets.UTF_8);
      Channels.newOutputStream(file.channel()).write(bytes);
    } catch (IOException e) {
      throw Failure.cannotWrite(Failure.OTHER, name, e);
    }
  }

  private static Failure usage(String message) {
    return new Failure(Failure.BAD_INPUT, message);
  }
}
