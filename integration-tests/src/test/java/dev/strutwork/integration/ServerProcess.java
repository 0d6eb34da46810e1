package dev.strutwork.integration;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.concurrent.TimeUnit;

/** {@code ./strutwork serve} on a free port of the loopback address. */
final class ServerProcess implements AutoCloseable {
  private static final String ANNOUNCEMENT = "listening on ";

  private final Process process;
  private final String address;

  ServerProcess() throws IOException {
    process =
        new ProcessBuilder(
                Run.LAUNCHER.toString(), "serve", "--address", "127.0.0.1", "--port", "0")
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
