package dev.strutwork.cli;

import dev.strutwork.server.ServerSettings;
import dev.strutwork.server.StrutworkServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "serve", description = "Runs the gRPC server until it is stopped.")
final class ServeCommand implements Callable<Integer> {
  private static final int HIGHEST_PORT = 0xffff;

  @Option(
      names = "--address",
      paramLabel = "HOST",
      description = "The address to listen on. Default: ${DEFAULT-VALUE}.")
  private String address = "127.0.0.1";

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The port to listen on; 0 picks a free one. Default: ${DEFAULT-VALUE}.")
  private int port = 50051;

  @Mixin private ThreadsOption threads = new ThreadsOption();

  private final Terminal terminal;

  ServeCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() {
    ServerSettings settings = ServerSettings.defaults().withThreads(threads.count());
    if (port < 0 || port > HIGHEST_PORT) {
      throw new Failure(
          Failure.BAD_INPUT, "--port is " + port + "; it must be from 0 to " + HIGHEST_PORT);
    }
    InetSocketAddress socket = new InetSocketAddress(address, port);
    if (socket.isUnresolved()) {
      throw new Failure(Failure.BAD_INPUT, "--address is \"" + address + "\", an unknown host");
    }
    String host = address.contains(":") && !address.startsWith("[") ? "[" + address + "]" : address;
    try (StrutworkServer server = StrutworkServer.listen(socket, settings)) {
      Runtime.getRuntime().addShutdownHook(new Thread(server::close, "strutwork-stop"));
      if (!socket.getAddress().isLoopbackAddress()) {
        terminal.warning("anyone who can reach " + host + " can use this server, in plain text");
      }
      terminal.result("listening on " + host + ":" + server.port());
      server.awaitTermination();
      return 0;
    } catch (IOException e) {
      Throwable reason = e.getCause() == null ? e : e.getCause();
      throw new Failure(
          Failure.OTHER, "cannot listen on " + host + ":" + port + ": " + reason.getMessage());
    }
  }
}
