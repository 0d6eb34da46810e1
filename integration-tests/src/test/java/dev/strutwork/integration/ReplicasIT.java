package dev.strutwork.integration;

import static dev.strutwork.integration.Transcript.SETTINGS;
import static dev.strutwork.integration.Transcript.comb;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import dev.strutwork.sdk.BuildSettings;
import dev.strutwork.sdk.Credentials;
import dev.strutwork.sdk.Heights;
import dev.strutwork.sdk.Job;
import dev.strutwork.sdk.Retries;
import dev.strutwork.sdk.ServerUnavailableException;
import dev.strutwork.sdk.SliceJob;
import dev.strutwork.sdk.StrutworkClient;
import dev.strutwork.sdk.UnauthenticatedException;
import dev.strutwork.server.Access;
import dev.strutwork.server.Limit;
import dev.strutwork.server.ServerSettings;
import dev.strutwork.server.StrutworkServer;
import dev.strutwork.v1.LatticeServiceGrpc;
import dev.strutwork.v1.TessellateRequest;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;

/** Balancing over real servers in this JVM, behind {@link Names}. No client here may retry. */
@Execution(CONCURRENT)
@Timeout(300)
class ReplicasIT {
  private static final ServerSettings PLAIN = ServerSettings.defaults();

  /** gRPC would log each call that a test cancels, and each name that is unknown. */
  private static final Logger GRPC = Logger.getLogger("io.grpc");

  private final List<AutoCloseable> open = new ArrayList<>();

  @BeforeAll
  static void quieten() {
    GRPC.setLevel(Level.SEVERE);
  }

  private final class Replica {
    final List<String> log = new CopyOnWriteArrayList<>();
    final StrutworkServer server;
    final int port;

    Replica(ServerSettings settings, Access access) throws IOException {
      InetSocketAddress anyPort = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
      server = StrutworkServer.listen(anyPort, settings, access, log::add);
      port = server.port();
      open.add(server);
    }

    Replica(ServerSettings settings) throws IOException {
      this(settings, Access.defaults());
    }

    /** The calls in the log whose status starts so. */
    long count(String method, String status) {
      return log.stream().filter(l -> l.contains(method + "\",\"status\":\"" + status)).count();
    }
  }

  @AfterEach
  void stop() throws Exception {
    for (int i = open.size() - 1; i >= 0; i--) {
      open.get(i).close();
    }
  }

  private StrutworkClient connect(String addresses, Credentials credentials) {
    StrutworkClient client = StrutworkClient.connect(addresses, credentials);
    open.add(client);
    return client.withRetries(Retries.NONE);
  }

  private StrutworkClient connect(String addresses) {
    return connect(addresses, Credentials.plainText());
  }

  private static Transcript runSmall(StrutworkClient client) {
    Transcript run = new Transcript(client.model(comb(1, 5), BuildSettings.defaults()).build());
    assertThat(run.finish().batches()).isNotEmpty();
    return run;
  }

  private static Job large(StrutworkClient client) {
    return client.model(comb(50, 5), SETTINGS).build();
  }

  private static void runUntilServedBy(StrutworkClient client, Replica... replicas)
      throws InterruptedException {
    for (Replica replica : replicas) {
      while (replica.count("Build", "OK") == 0) {
        runSmall(client);
        Thread.sleep(50);
      }
    }
  }

  @Test
  void aNewReplicaBehindANameIsFoundAndALongJobIsNotCut() throws Exception {
    Replica old = new Replica(PLAIN.withConnectionAge(Duration.ofSeconds(1)));
    StrutworkClient client = connect(Names.point("growing.test", old.port));
    Transcript slow = new Transcript(large(client)).begun();
    Replica added = new Replica(PLAIN);
    Names.point("growing.test", old.port, added.port);
    runUntilServedBy(client, added);
    assertThat(old.log).as("the long job is still open").noneMatch(ReplicasIT::isLong);
    assertThat(slow.finish().mesh().getTriangles()).isPositive();
    assertThat(slow.count(Retries.FAILOVER_STAGE)).isZero();
  }

  private static boolean isLong(String line) {
    return line.matches(".*\"bytes_out\":\\d{7,}.*");
  }

  @Test
  void aDrainingReplicaGetsNoNewCallsAndFinishesItsOwn() throws Exception {
    Replica leaving = new Replica(PLAIN);
    Replica staying = new Replica(PLAIN);
    Transcript slow = new Transcript(large(connect("127.0.0.1:" + leaving.port))).begun();
    StrutworkClient client = connect(Names.point("draining.test", leaving.port, staying.port));
    runUntilServedBy(client, leaving, staying);
    Thread drain = new Thread(() -> leaving.server.drain(Duration.ofHours(1)));
    drain.start();
    while (drain.getState() != Thread.State.TIMED_WAITING) {
      Thread.sleep(10);
    }
    // Until the news arrives every other job is turned away, and without health checks for ever.
    for (int undisturbed = 0; undisturbed < 6; ) {
      undisturbed = runSmall(client).count(Retries.FAILOVER_STAGE) == 0 ? undisturbed + 1 : 0;
    }
    assertThat(drain.isAlive()).isTrue();
    assertThat(slow.finish().mesh().getTriangles()).isPositive();
    drain.join();
  }

  @Test
  void aBusyReplicasJobsGoToAnother() throws Exception {
    Replica full = new Replica(PLAIN.withLimit(Limit.MAX_STREAMS, 1));
    Replica free = new Replica(PLAIN);
    StrutworkClient client = connect(Names.point("busy.test", full.port, free.port));
    runUntilServedBy(client.withRetries(Retries.DEFAULT), full, free);
    StrutworkClient hog = connect("127.0.0.1:" + full.port).withRetries(Retries.DEFAULT);
    open.add(new Transcript(large(hog)).begun());
    assertThat(
            runSmall(client).count(Retries.FAILOVER_STAGE)
                + runSmall(client).count(Retries.FAILOVER_STAGE))
        .isOne();
  }

  @Test
  void theModelsOfAStackOfLayersAreBuiltOnceAndOnOneReplica() throws Exception {
    Replica one = new Replica(PLAIN);
    Replica two = new Replica(PLAIN);
    StrutworkClient client = connect(Names.point("layers.test", one.port, two.port));
    runUntilServedBy(client, one, two);
    SliceJob job =
        client
            .model(comb(1, 2), SETTINGS)
            .slice(Heights.layers(1))
            .withModel(client.model(comb(2, 3), SETTINGS));
    for (int run = 0; run < 3; run++) {
      assertThat(job.run(layer -> {}).getModelsCount()).isEqualTo(2);
    }
    while (one.count("Slice", "OK") + two.count("Slice", "OK") < 3) {
      Thread.sleep(10);
    }
    assertThat(List.of(one.count("Slice", ""), two.count("Slice", "")))
        .containsExactlyInAnyOrder(0L, 3L);
  }

  @Test
  void eachReplicasCertificateMustNameItsOwnAddress(@TempDir Path folder) throws Exception {
    Certificate northern = Certificate.make(folder, "north", "DNS:north.test");
    Certificate southern = Certificate.make(folder, "south", "DNS:south.test");
    String both = Files.readString(northern.chain()) + Files.readString(southern.chain());
    Credentials trusting =
        Credentials.tls().withAuthorities(Files.writeString(folder.resolve("both"), both));
    Replica north = new Replica(PLAIN, tls(northern));
    Replica south = new Replica(PLAIN, tls(southern));
    String right =
        Names.point("north.test", north.port) + "," + Names.point("south.test", south.port);
    runUntilServedBy(connect(right, trusting), north, south);

    Names.point("north.test", south.port);
    Names.point("south.test", north.port);
    assertThatThrownBy(() -> runSmall(connect(right, trusting)))
        .isInstanceOf(UnauthenticatedException.class)
        .hasMessageContaining("TLS handshake");
  }

  private static Access tls(Certificate own) throws IOException {
    return Access.defaults().withTls(own.chain(), own.key(), null);
  }

  @Test
  void anUnknownNameIsAnErrorOnlyIfThereIsNoOther() throws IOException {
    String unknown = Names.point("unknown.test");
    assertThatThrownBy(() -> runSmall(connect(unknown)))
        .isInstanceOf(ServerUnavailableException.class)
        .hasMessageContaining("unknown.test");
    runSmall(connect(unknown + ",localhost:" + new Replica(PLAIN).port));
  }

  @Test
  void evenAnErrorNamesTheServersBuild() throws IOException {
    ManagedChannel channel =
        Grpc.newChannelBuilderForAddress(
                "127.0.0.1", new Replica(PLAIN).port, InsecureChannelCredentials.create())
            .build();
    open.add(channel::shutdownNow);
    var answer =
        LatticeServiceGrpc.newBlockingStub(channel)
            .tessellate(TessellateRequest.newBuilder().setModelId("absent").build());
    var key = Metadata.Key.of("strutwork-build", Metadata.ASCII_STRING_MARSHALLER);
    assertThatThrownBy(answer::next)
        .isInstanceOfSatisfying(
            StatusRuntimeException.class,
            e -> assertThat(e.getTrailers().get(key)).matches("\\p{XDigit}{16}"));
  }
}
