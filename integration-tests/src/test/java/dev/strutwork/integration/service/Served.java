package dev.strutwork.integration.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.grpc.ChannelCredentials;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;

/** {@code ./strutwork serve} with a heap of 512 MB, on free ports of the loopback address. */
final class Served implements AutoCloseable {
  /** Ends a wait that hangs. No test depends on it to pass. */
  static final long PATIENCE_SECONDS = 120;

  private static final String JAVA_OPTIONS = "STRUTWORK_JAVA_OPTS";

  /** For a server that computes for long enough to gain from the optimising compiler. */
  static final Map<String, String> OPTIMISED = Map.of(JAVA_OPTIONS, "");

  private final Path log = Files.createTempFile("strutwork", ".log");
  private final List<ManagedChannel> channels = new CopyOnWriteArrayList<>();
  private final Process process;
  private final String address;
  private final URI metrics;

  Served(Object... flags) throws IOException {
    this(Map.of(), flags);
  }

  Served(Map<String, String> environment, Object... flags) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(System.getProperty("strutwork.launcher"));
    command.addAll(List.of("serve", "--port", "0", "--metrics-port", "0", "--threads", "2"));
    for (Object flag : flags) {
      command.add(flag.toString());
    }
    ProcessBuilder builder = new ProcessBuilder(command).redirectError(log.toFile());
    builder.environment().keySet().removeIf(name -> name.startsWith("STRUTWORK_"));
    builder.environment().putAll(environment);
    // A server that runs out of memory must not pass for one that refused in time.
    String heap = "-Xmx512m -XX:+ExitOnOutOfMemoryError";
    builder.environment().putIfAbsent(JAVA_OPTIONS, "-XX:TieredStopAtLevel=1");
    builder.environment().merge(JAVA_OPTIONS, heap, (jit, more) -> jit + " " + more);
    process = builder.start();
    BufferedReader out = process.inputReader(UTF_8);
    String first = out.readLine();
    if (first == null || !first.startsWith("listening on 127.0.0.1:")) {
      process.destroyForcibly();
      throw new IOException("the server said " + first + " and " + log());
    }
    address = first.substring("listening on ".length());
    metrics = URI.create(out.readLine().substring("metrics on ".length()));
  }

  /** A connection of its own, which closes with the server. */
  ManagedChannel connect() {
    return connect(InsecureChannelCredentials.create());
  }

  ManagedChannel connect(ChannelCredentials credentials) {
    ManagedChannel channel =
        Grpc.newChannelBuilder(address, credentials).proxyDetector(target -> null).build();
    channels.add(channel);
    return channel;
  }

  String metrics() {
    try (InputStream in = metrics.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(log(), e);
    }
  }

  /** The sum of the samples that start with a text. */
  double metric(String start) {
    return metrics()
        .lines()
        .filter(line -> line.startsWith(start))
        .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
        .sum();
  }

  long limit(String name) {
    return (long) metric("strutwork_limit{limit=\"" + name + "\"}");
  }

  void awaitMetric(String start, double value) {
    await(start + " is " + value, () -> metric(start) == value);
  }

  /** Waits until no call is open, and none holds any memory. */
  void awaitRest() {
    for (String gauge :
        List.of("open_calls", "queued_calls", "upload_memory_bytes", "work_memory_bytes")) {
      assertThat(metrics()).contains("\nstrutwork_" + gauge + " ");
      awaitMetric("strutwork_" + gauge, 0);
    }
  }

  void await(String what, BooleanSupplier condition) {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (!condition.getAsBoolean()) {
      assertThat(end - System.nanoTime()).as("%s", what).isPositive();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
  }

  /** The bytes of heap that survive a full collection, as the JVM counts them. */
  long liveHeap() throws IOException, InterruptedException {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    Process collection =
        new ProcessBuilder(jcmd, Long.toString(process.pid()), "GC.class_histogram").start();
    List<String> lines = collection.inputReader(UTF_8).lines().toList();
    assertThat(collection.waitFor()).as("%s", lines).isZero();
    String total = lines.get(lines.size() - 1);
    assertThat(total).startsWith("Total");
    return Long.parseLong(total.substring(total.lastIndexOf(' ') + 1));
  }

  String log() {
    try {
      return Files.readString(log);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  List<JsonObject> requests() {
    return log()
        .lines()
        .filter(line -> line.startsWith("{"))
        .map(line -> JsonParser.parseString(line).getAsJsonObject())
        .toList();
  }

  /** Sends SIGTERM. */
  void terminate() {
    process.toHandle().destroy();
  }

  void awaitExit() throws InterruptedException {
    assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS)).isTrue();
  }

  @Override
  public void close() throws IOException {
    channels.forEach(ManagedChannel::shutdownNow);
    process.destroyForcibly().onExit().join();
    Files.delete(log);
  }
}
