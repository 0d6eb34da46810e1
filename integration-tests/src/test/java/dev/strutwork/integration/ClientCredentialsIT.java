package dev.strutwork.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import dev.strutwork.sdk.BadInputException;
import dev.strutwork.sdk.BuildSettings;
import dev.strutwork.sdk.Credentials;
import dev.strutwork.sdk.Lattice;
import dev.strutwork.sdk.ServerUnavailableException;
import dev.strutwork.sdk.StrutworkClient;
import dev.strutwork.sdk.StrutworkException;
import dev.strutwork.sdk.UnauthenticatedException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;

/** The SDK and the commands, against a server that wants a client certificate and a token. */
@Execution(CONCURRENT)
class ClientCredentialsIT {
  private static final String TOKEN = "0123456789abcdef0123456789abcdef";

  @TempDir static Path folder;
  private static ServerProcess server;

  @BeforeAll
  static void start() throws Exception {
    for (String name : List.of("server", "client", "stranger")) {
      Certificate.make(folder, name, "IP:127.0.0.1");
    }
    server =
        new ServerProcess(
            Run.LAUNCHER,
            0,
            "--tls-cert=" + certificate("server"),
            "--tls-key=" + key("server"),
            "--tls-client-ca=" + certificate("client"),
            "--token-file=" + Files.writeString(folder.resolve("tokens"), TOKEN + "\n"));
  }

  @AfterAll
  static void stop() throws InterruptedException {
    if (server != null) {
      server.close();
    }
  }

  private static Path certificate(String name) {
    return folder.resolve(name + ".crt");
  }

  private static Path key(String name) {
    return folder.resolve(name + ".key");
  }

  private static Credentials credentials(String trusted, String own) throws IOException {
    return Credentials.tls()
        .withAuthorities(certificate(trusted))
        .withClientCertificate(certificate(own), key(own));
  }

  /** Requires that no refusal is retried. */
  private static void build(Credentials credentials) throws IOException {
    Lattice ball =
        Lattice.builder().nodes(new double[3]).balls(new int[1], new double[] {1}).build();
    try (StrutworkClient client = StrutworkClient.connect(server.address(), credentials);
        var results = client.model(ball, BuildSettings.defaults()).build().stream()) {
      results.forEachRemaining(r -> assertThat(r.getProgress().getStage()).isNotEqualTo("retry"));
    }
  }

  @Test
  void theCommandsTakeATokenFromAFileOrTheEnvironment() throws Exception {
    Path input = LatticeFile.pillar().write(folder.resolve("in.3mf"));
    Path output = folder.resolve("out.stl");
    Path token = Files.writeString(folder.resolve("token"), "\uFEFF" + TOKEN + "\r\n");
    command("STRUTWORK_TOKEN=wrong", "mesh", input, "-o", output, "--token-file", token)
        .assertSucceeded();
    assertThat(output).isNotEmptyFile();
    command("STRUTWORK_TOKEN=" + TOKEN, "inspect", input).assertSucceeded();
    Run refused = command("STRUTWORK_TOKEN=", "inspect", input);
    assertThat(refused.exitCode()).isOne();
    assertThat(refused.err()).contains("token").doesNotContain("Exception");
  }

  private static Run command(String variable, Object... arguments) throws Exception {
    Stream<Object> options =
        Stream.of(
            "--server=" + server.address(),
            "--tls-ca=" + certificate("server"),
            "--tls-cert=" + certificate("client"),
            "--tls-key=" + key("client"));
    return Run.of(
        "env",
        Stream.of(Stream.of(variable, Run.LAUNCHER), Stream.of(arguments), options)
            .flatMap(words -> words)
            .toArray());
  }

  @Test
  void aWrongTokenIsUnauthenticated() {
    assertThatThrownBy(() -> build(credentials("server", "client").withToken("wrong")))
        .isInstanceOfSatisfying(
            UnauthenticatedException.class, e -> assertThat(e.reason()).hasValue("BAD_TOKEN"));
  }

  @Test
  void aServerThatIsNotTrustedIsRefused() {
    assertThatThrownBy(() -> build(credentials("stranger", "client").withToken(TOKEN)))
        .isInstanceOf(UnauthenticatedException.class)
        .hasMessageContaining("TLS handshake");
  }

  /** The server's alert races with its hanging up, so either may be what the client sees. */
  @Test
  void aClientThatIsNotTrustedIsToldOfItsCertificate() {
    assertThatThrownBy(() -> build(credentials("server", "stranger").withToken(TOKEN)))
        .isInstanceOf(StrutworkException.class)
        .hasMessageContaining("certificate");
  }

  @Test
  void aClientInPlainTextIsToldOfTls() {
    assertThatThrownBy(() -> build(Credentials.plainText()))
        .isInstanceOf(ServerUnavailableException.class)
        .hasMessageContaining("TLS");
  }

  @Test
  void aFileThatIsNoKeyIsNamed() {
    assertThatThrownBy(
            () ->
                Credentials.tls()
                    .withClientCertificate(certificate("client"), certificate("stranger")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("stranger.crt", "PRIVATE KEY");
  }
}
