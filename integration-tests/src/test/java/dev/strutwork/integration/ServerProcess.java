package dev.strutwork.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** {@code strutwork serve} on the loopback address, by default on a free port. */
final class ServerProcess implements AutoCloseable {
  private static final String ANNOUNCEMENT = "listening on ";

  private final Process process;
  private final String address;

  ServerProcess() throws IOException {
    this(Run.LAUNCHER, 0);
  }

  ServerProcess(Path launcher, int port, Object... options) throws IOException {
    Stream<Object> fixed = Stream.of(launcher, "serve", "--address", "127.0.0.1", "--port", port);
    process =
        new ProcessBuilder(Stream.concat(fixed, Stream.of(options)).map(Object::toString).toList())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    String line = process.inputReader(UTF_8).readLine();
    if (line == null || !line.startsWith(ANNOUNCEMENT + "127.0.0.1:")) {
      process.destroyForcibly();
      throw new IOException("the server did not announce its address, but said: " + line);
    }
    address = line.substring(ANNOUNCEMENT.length());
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
