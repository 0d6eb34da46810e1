package dev.strutwork.cli;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The {@code --server} option of the commands that are clients. */
final class ServerOption {
  @Option(
      names = "--server",
      paramLabel = "HOST:PORT",
      description = "Use a running server, in place of one in this process.")
  private @Nullable String address;

  Connection connect(int threads) {
    return address == null ? Connection.inProcess(threads) : Connection.to(address);
  }

  /** The warning that is due if only a server in this process would use the threads. */
  Optional<String> ignores(ThreadsOption threads) {
    return address != null && threads.isGiven()
        ? Optional.of("--threads is ignored, as the server at " + address + " has its own")
        : Optional.empty();
  }
}
