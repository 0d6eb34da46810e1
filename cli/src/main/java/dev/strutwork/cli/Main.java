package dev.strutwork.cli;

import dev.strutwork.sdk.BadInputException;
import dev.strutwork.sdk.StrutworkException;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code strutwork} command. */
@Command(
    name = "strutwork",
    description = "Turns beam lattices into valid solids.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    versionProvider = Main.Version.class)
public final class Main {
  /** The launcher sets it if standard error is a terminal, which Java cannot find out. */
  private static final String TERMINAL_PROPERTY = "strutwork.terminal";

  private Main() {}

  /** Runs one command and exits with its code. */
  public static void main(String[] args) {
    Charset charset = Charset.defaultCharset();
    System.exit(
        run(
            new Terminal(
                new PrintWriter(System.out, true, charset),
                new PrintWriter(System.err, true, charset),
                Boolean.getBoolean(TERMINAL_PROPERTY)),
            args));
  }

  static int run(Terminal terminal, String... args) {
    CommandLine command = new CommandLine(new Main());
    subcommands(terminal, args).forEach(command::addSubcommand);
    command
        .setExpandAtFiles(false)
        .setOut(terminal.out())
        .setErr(terminal.err())
        .setParameterExceptionHandler((e, unused) -> misused(terminal, e))
        .setExecutionExceptionHandler((e, line, parsed) -> failed(terminal, e));
    try {
      return command.execute(args);
    } catch (OutOfMemoryError e) {
      return failed(terminal, e);
    }
  }

  /** Only the one that the arguments name, if any: describing a command takes start-up time. */
  private static List<Object> subcommands(Terminal terminal, String... args) {
    Map<String, Supplier<Object>> all = new LinkedHashMap<>();
    all.put("mesh", () -> new MeshCommand(terminal));
    all.put("slice", () -> new SliceCommand(terminal));
    all.put("fill", () -> new FillCommand(terminal));
    all.put("preview", () -> new PreviewCommand(terminal));
    all.put("inspect", () -> new InspectCommand(terminal));
    all.put("check", () -> new CheckCommand(terminal));
    all.put("serve", () -> new ServeCommand(terminal));
    all.put("doctor", () -> new DoctorCommand(terminal));
    Supplier<Object> named = args.length == 0 ? null : all.get(args[0]);
    return named != null ? List.of(named.get()) : all.values().stream().map(Supplier::get).toList();
  }

  private static int misused(Terminal terminal, ParameterException e) {
    terminal.error(String.valueOf(e.getMessage()));
    if (e instanceof UnmatchedArgumentException unmatched) {
      unmatched.printSuggestions(terminal.err());
    }
    CommandLine command = e.getCommandLine();
    if (command.getParent() == null) {
      command.usage(terminal.err());
    } else {
      terminal.note("Try '" + command.getCommandSpec().qualifiedName() + " --help'.");
    }
    return Failure.BAD_INPUT;
  }

  private static int failed(Terminal terminal, Throwable e) {
    if (e instanceof Failure failure) {
      terminal.error(String.valueOf(e.getMessage()));
      return failure.exitCode();
    }
    if (e instanceof StrutworkException || e instanceof IOException) {
      terminal.error(String.valueOf(e.getMessage()));
    } else if (e instanceof OutOfMemoryError || e.getCause() instanceof OutOfMemoryError) {
      terminal.error("out of memory; allow more, as with STRUTWORK_JAVA_OPTS=-Xmx16g");
    } else {
      terminal.error("this is a bug in Strutwork; please report it with the trace below");
      e.printStackTrace(terminal.err());
    }
    return e instanceof BadInputException ? Failure.BAD_INPUT : Failure.OTHER;
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"strutwork " + Objects.requireNonNullElse(version, "(unpackaged)")};
    }
  }
}
