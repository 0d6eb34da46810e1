package dev.strutwork.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** {@code strutwork serve} on the loopback address, by default on a free port. */
final class ServerProcess implements AutoCloseable {
  /** These servers are gone before the optimising compiler would have paid for itself. */
  private static final String QUICK = "-XX:TieredStopAtLevel=1";

  private final Process process;
  private final String address;

  ServerProcess() throws IOException {
    this(Run.LAUNCHER, 0);
  }

  ServerProcess(Path launcher, int port, Object... options) throws IOException {
    this(
        launcher,
        Map.of(),
        Stream.concat(
            Stream.of("serve", "--address", "127.0.0.1", "--port", port), Stream.of(options)));
  }

  /** The variables or the arguments must choose the loopback address. */
  ServerProcess(Map<String, String> environment, String[] arguments) throws IOException {
    this(Run.LAUNCHER, environment, Stream.of(arguments));
  }

  private ServerProcess(Path launcher, Map<String, String> environment, Stream<?> arguments)
      throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
                Stream.concat(Stream.of(launcher), arguments).map(Object::toString).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    builder.environment().putAll(environment);
    builder.environment().merge("STRUTWORK_JAVA_OPTS", QUICK, (given, more) -> given + " " + more);
    process = builder.start();
    address = "127.0.0.1:" + announced("listening on 127.0.0.1:");
  }

  /** The rest of the server's next line of output, which must start so. */
  String announced(String start) throws IOException {
    String line = process.inputReader(UTF_8).readLine();
    if (line == null || !line.startsWith(start)) {
      process.destroyForcibly();
      throw new IOException("the server did not say \"" + start + "\", but: " + line);
    }
    return line.substring(start.length());
  }

  /** HOST:PORT. */
  String address() {
    return address;
  }

  int port() {
    return Integer.parseInt(address.substring(address.indexOf(':') + 1));
  }

  /** Ends the server with no warning, as a crash would. */
  void kill() {
    process.destroyForcibly().onExit().join();
  }

  /** Sends SIGTERM, and does not wait. */
  void terminate() {
    process.toHandle().destroy();
  }

  /** Asks the server to stop, as a service manager would, and requires that it does. */
  @Override
  public void close() throws InterruptedException {
    process.destroy();
    try {
      assertThat(process.waitFor(Run.PATIENCE_MINUTES, TimeUnit.MINUTES)).isTrue();
    } finally {
      process.destroyForcibly();
    }
  }
}
