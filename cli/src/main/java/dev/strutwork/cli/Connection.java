package dev.strutwork.cli;

import dev.strutwork.sdk.Credentials;
import dev.strutwork.sdk.Retries;
import dev.strutwork.sdk.StrutworkClient;
import dev.strutwork.server.ServerSettings;
import dev.strutwork.server.StrutworkServer;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** The way to a server: another process's, or one that starts here while the input is read. */
final class Connection implements AutoCloseable {
  private final Supplier<StrutworkClient> client;
  private final Runnable closer;

  private Connection(Supplier<StrutworkClient> client, Runnable closer) {
    this.client = client;
    this.closer = closer;
  }

  static Connection to(String address, Credentials credentials) {
    StrutworkClient client = StrutworkClient.connect(address, credentials);
    return new Connection(() -> client, client::close);
  }

  static Connection inProcess(int threads) {
    CompletableFuture<StrutworkServer> server =
        CompletableFuture.supplyAsync(
            () -> StrutworkServer.inProcess(ServerSettings.defaults().withThreads(threads)));
    return new Connection(
        () -> StrutworkClient.using(server.join().channel()).withRetries(Retries.NONE),
        () -> server.join().close());
  }

  /** Waits until the server has started. */
  StrutworkClient client() {
    return client.get();
  }

  @Override
  public void close() {
    closer.run();
  }
}
