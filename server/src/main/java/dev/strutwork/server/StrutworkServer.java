package dev.strutwork.server;

import com.google.inject.Guice;
import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.ServerBuilder;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A running Strutwork server, in this process alone or on a socket. Thread-safe. */
public final class StrutworkServer implements AutoCloseable {
  private static final AtomicLong STARTED = new AtomicLong();

  private final Services services;
  private final Server server;
  private final @Nullable ManagedChannel channel;

  private StrutworkServer(Services services, Server server, @Nullable ManagedChannel channel) {
    this.services = services;
    this.server = server;
    this.channel = channel;
  }

  /**
   * Starts a server that opens no socket and is reached by {@link #channel}. The caller closes it.
   */
  public static StrutworkServer inProcess(ServerSettings settings) {
    String name = "strutwork-" + STARTED.incrementAndGet();
    Services services = services(settings);
    try {
      Server server = start(InProcessServerBuilder.forName(name), services);
      return new StrutworkServer(services, server, InProcessChannelBuilder.forName(name).build());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Starts a server on a socket, in plain text, with health and reflection. The caller closes it.
   *
   * @param address where to listen; port 0 takes any free one
   * @throws IOException if the address cannot be bound
   */
  public static StrutworkServer listen(InetSocketAddress address, ServerSettings settings)
      throws IOException {
    if (address.isUnresolved()) {
      throw new IOException("no host is known by the name " + address.getHostString());
    }
    Services services = services(settings);
    return new StrutworkServer(services, start(SocketTransport.at(address), services), null);
  }

  /**
   * The channel to an in-process server, which closes with it.
   *
   * @throws IllegalStateException if this server listens on a socket
   */
  public Channel channel() {
    if (channel == null) {
      throw new IllegalStateException("this server listens on a socket; connect to its port");
    }
    return channel;
  }

  /** The port that this server listens on, or -1 if it is in-process. Ask before closing. */
  public int port() {
    return server.getPort();
  }

  /** Blocks until the server has closed, or until this thread is interrupted, which it stays. */
  public void awaitTermination() {
    try {
      server.awaitTermination();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Cancels the calls in flight, and frees the port and the threads. It may be called again. */
  @Override
  public void close() {
    if (channel != null) {
      channel.shutdownNow();
    }
    server.shutdownNow();
    awaitTermination();
    services.close();
  }

  private static Services services(ServerSettings settings) {
    return Guice.createInjector(new ServerModule(settings)).getInstance(Services.class);
  }

  private static Server start(ServerBuilder<?> builder, Services services) throws IOException {
    try {
      services.addTo(builder);
      return builder.build().start();
    } catch (IOException | RuntimeException e) {
      services.close();
      throw e;
    }
  }
}
