package dev.strutwork.integration.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.collect.ImmutableList;
import dev.strutwork.server.Access;
import dev.strutwork.v1.BuildRequest;
import dev.strutwork.v1.LatticeServiceGrpc;
import dev.strutwork.v1.Summary;
import dev.strutwork.v1.TessellateRequest;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ChannelCredentials;
import io.grpc.ClientInterceptors;
import io.grpc.Metadata;
import io.grpc.Status;
import io.grpc.TlsChannelCredentials;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.MetadataUtils;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A server with mutual TLS and two tokens. */
class AccessIT {
  private static final String NORTH = UUID.randomUUID().toString();
  private static final String SOUTH = UUID.randomUUID().toString();
  private static final List<BuildRequest> JOB = Lattices.pillar(10, 1);

  @TempDir static Path folder;

  private static Identity own;
  private static Identity client;
  private static Identity stranger;
  private static Served server;
  private static Channel trusted;

  @BeforeAll
  static void start() throws Exception {
    own = Identity.make(folder, "server");
    client = Identity.make(folder, "client");
    stranger = Identity.make(folder, "stranger");
    Path tokens =
        Files.writeString(folder.resolve("tokens"), "# Sites\n" + NORTH + " north\n\n" + SOUTH);
    server =
        new Served(
            Map.of("STRUTWORK_TOKEN_FILE", tokens.toString()),
            "--tls-cert",
            own.certificate(),
            "--tls-key",
            own.key(),
            "--tls-client-ca",
            client.certificate());
    trusted = server.connect(tls(own, client));
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  @Test
  void noTokenAndAWrongTokenAreRefused() {
    for (Channel channel :
        List.of(
            trusted,
            bearing(trusted, "wrong"),
            bearing(trusted, "north"),
            bearing(trusted, NORTH.substring(0, NORTH.length() - 1)),
            bearing(trusted, NORTH + "0"))) {
      RawCall call = RawCall.build(channel, JOB);
      assertThat(call.status().getCode()).isEqualTo(Status.Code.UNAUTHENTICATED);
      assertThat(call.reason()).isEqualTo("BAD_TOKEN");
    }
    RawCall.build(bearing(trusted, NORTH), JOB).succeeded();
  }

  @Test
  void healthNeedsNoTokenButReflectionDoes() {
    assertThat(
            HealthGrpc.newBlockingStub(trusted)
                .check(HealthCheckRequest.getDefaultInstance())
                .getStatus())
        .isEqualTo(ServingStatus.SERVING);
    Runnable reflect =
        () ->
            ClientCalls.blockingUnaryCall(
                trusted,
                ServerReflectionGrpc.getServerReflectionInfoMethod(),
                CallOptions.DEFAULT,
                ServerReflectionRequest.newBuilder().setListServices("").build());
    assertThat(statusOf(reflect).getCode()).isEqualTo(Status.Code.UNAUTHENTICATED);
  }

  @Test
  void aGoodTokenDoesNotMakeUpForTheCertificates() throws IOException {
    for (Channel channel :
        List.of(
            server.connect(tls(own, stranger)),
            server.connect(tls(own, null)),
            server.connect(tls(stranger, client)),
            server.connect())) {
      RawCall call = RawCall.build(bearing(channel, NORTH), JOB);
      assertThat(call.status().getCode()).isIn(Status.Code.UNAVAILABLE, Status.Code.UNKNOWN);
      assertThat(call.batches()).isEmpty();
    }
    RawCall.build(bearing(server.connect(tls(own, client)), NORTH), JOB).succeeded();
  }

  @Test
  void oneTokensModelDoesNotExistForAnother() {
    Channel north = bearing(trusted, NORTH);
    Channel south = bearing(trusted, SOUTH);
    List<BuildRequest> secret = Lattices.modelOnly(Lattices.grid(3, 0.45));
    String id = RawCall.build(north, secret).summary().getModel().getModelId();
    assertThat(tessellate(north, id).getCode()).isEqualTo(Status.Code.OK);
    assertThat(tessellate(south, id).getCode()).isEqualTo(Status.Code.NOT_FOUND);
    assertThat(tessellate(south, id).getDescription())
        .isEqualTo(tessellate(south, "0".repeat(64)).getDescription());

    // A build that finds its model runs no stage.
    assertThat(RawCall.build(north, secret).summary().getStagesList()).isEmpty();
    Summary anew = RawCall.build(south, secret).summary();
    assertThat(anew.getStagesList()).isNotEmpty();
    assertThat(anew.getModel().getModelId()).isEqualTo(id);
  }

  @Test
  void theLogNamesTheClientKeepsItsTextAsTextAndHoldsNoToken() {
    String method = "a\",\"status\":\"OK\\/b";
    var unknown = LatticeServiceGrpc.getTessellateMethod().toBuilder().setFullMethodName(method);
    Runnable call =
        () ->
            ClientCalls.blockingUnaryCall(
                trusted,
                unknown.build(),
                CallOptions.DEFAULT,
                TessellateRequest.getDefaultInstance());
    RawCall.build(bearing(trusted, NORTH), JOB).succeeded();
    RawCall.build(bearing(trusted, SOUTH + "0"), JOB).status();
    assertThat(statusOf(call).getCode()).isEqualTo(Status.Code.UNIMPLEMENTED);
    server.await("the line is written", () -> server.log().contains("UNIMPLEMENTED"));

    assertThat(server.requests())
        .anySatisfy(
            line -> {
              assertThat(line.get("method").getAsString()).isEqualTo(method);
              assertThat(line.get("status").getAsString()).isEqualTo("UNIMPLEMENTED");
            })
        .anyMatch(line -> line.has("client") && line.get("client").getAsString().equals("north"));
    assertThat(server.log()).doesNotContain(NORTH, SOUTH);
    assertThat(server.metrics())
        .contains("strutwork_requests_total{method=\"unknown\",status=\"UNIMPLEMENTED\"} 1")
        .doesNotContain(NORTH, SOUTH);
  }

  @Test
  void theWrongKeyOrFileIsRefusedBeforeTheServerStarts() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Access.defaults().withTls(own.certificate(), stranger.key(), null))
        .withMessageContaining("is not the key");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Access.defaults().withTls(own.certificate(), own.certificate(), null))
        .withMessageContaining("holds no RSA or EC key");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Access.defaults().withTls(own.certificate(), own.key(), own.key()))
        .withMessageContaining("holds no certificate");
  }

  private static Status tessellate(Channel channel, String id) {
    TessellateRequest request = TessellateRequest.newBuilder().setModelId(id).build();
    return statusOf(
        () ->
            assertThat(
                    ImmutableList.copyOf(
                        LatticeServiceGrpc.newBlockingStub(channel).tessellate(request)))
                .isNotEmpty());
  }

  private static Status statusOf(Runnable call) {
    Throwable failure = catchThrowable(call::run);
    return failure == null ? Status.OK : Status.fromThrowable(failure);
  }

  private static ChannelCredentials tls(Identity trusts, Identity shows) throws IOException {
    TlsChannelCredentials.Builder builder =
        TlsChannelCredentials.newBuilder().trustManager(trusts.certificate().toFile());
    if (shows != null) {
      builder.keyManager(shows.certificate().toFile(), shows.key().toFile());
    }
    return builder.build();
  }

  private static Channel bearing(Channel channel, String token) {
    Metadata headers = new Metadata();
    headers.put(
        Metadata.Key.of("authorization", Metadata.ASCII_STRING_MARSHALLER), "Bearer " + token);
    return ClientInterceptors.intercept(
        channel, MetadataUtils.newAttachHeadersInterceptor(headers));
  }
}
