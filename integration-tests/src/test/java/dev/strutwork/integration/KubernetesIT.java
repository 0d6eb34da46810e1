package dev.strutwork.integration;

import static dev.strutwork.integration.Transcript.SETTINGS;
import static dev.strutwork.integration.Transcript.comb;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import dev.strutwork.sdk.Credentials;
import dev.strutwork.sdk.StrutworkClient;
import dev.strutwork.sdk.UnauthenticatedException;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;

/** The Deployment, as far as it can be checked with no cluster. */
@Execution(CONCURRENT)
@Timeout(300)
class KubernetesIT {
  private static final String TOKEN = "0123456789abcdef0123456789abcdef";
  private static final Path BASE = Run.CHECKOUT.resolve("deploy/kubernetes/base");

  private static String deployment;
  private static final Map<String, String> variables = new HashMap<>();

  @BeforeAll
  static void read() throws IOException {
    deployment = Files.readString(BASE.resolve("deployment.yaml"));
    for (MatchResult variable : all("\\{name: (\\w+), value: \"(.*)\"}")) {
      variables.put(variable.group(1), variable.group(2));
    }
    assertThat(variables).hasSameSizeAs(all("value:"));
  }

  private static List<MatchResult> all(String pattern) {
    List<MatchResult> found = Pattern.compile(pattern).matcher(deployment).results().toList();
    assertThat(found).as(pattern).isNotEmpty();
    return found;
  }

  private static String first(String pattern) {
    return all(pattern).get(0).group(1);
  }

  private static int setting(String name) {
    return Integer.parseInt(variables.get("STRUTWORK_" + name));
  }

  private static List<MatchResult> probes() {
    return all("grpc: \\{port: (\\d+)(?:, service: (\\S+))?}");
  }

  @Test
  void itsFiguresAgree() throws IOException {
    assertThat(probes())
        .hasSameSizeAs(all("Probe:"))
        .allMatch(probe -> Integer.parseInt(probe.group(1)) == setting("HEALTH_PORT"));
    assertThat(first("name: grpc, containerPort: (\\d+)")).asInt().isEqualTo(setting("PORT"));
    assertThat(BASE.resolve("service.yaml"))
        .content()
        .contains(
            "clusterIP: None", "port: " + setting("PORT"), "port: " + setting("METRICS_PORT"));
    assertThat(first("terminationGracePeriodSeconds: (\\d+)"))
        .asInt()
        .isGreaterThan(setting("DRAIN_TIME"));
    int jvmMib = 1024;
    int neededMib =
        1024 * Integer.parseInt(first("-Xmx(\\d+)g")) + 5 * setting("MAX_STREAMS") + jvmMib;
    assertThat(all("memory: (\\d+)Gi"))
        .allMatch(memory -> 1024 * Integer.parseInt(memory.group(1)) >= neededMib);
    assertThat(Run.CHECKOUT.resolve("Dockerfile"))
        .content()
        .contains("USER " + first("runAsUser: (\\d+)"));
  }

  /** Only the addresses, the ports and the folders of the secrets are changed. */
  @Test
  void itsContainerPassesItsProbesServesAndDrains(@TempDir Path root) throws Exception {
    Path tls = mount(root, "tls");
    Certificate own = Certificate.make(tls, "tls", "IP:127.0.0.1");
    Files.writeString(mount(root, "tokens").resolve("tokens"), TOKEN + " hall\n");
    Map<String, String> environment = new HashMap<>(variables);
    environment.replaceAll(
        (name, value) ->
            name.endsWith("_ADDRESS")
                ? "127.0.0.1"
                : name.endsWith("_PORT") ? "0" : value.startsWith("/") ? root + value : value);
    Credentials trusting = Credentials.tls().withAuthorities(own.chain());
    try (ServerProcess pod =
            new ServerProcess(environment, first("args: \\[(.*)]").split(", ", -1));
        StrutworkClient stranger = StrutworkClient.connect(pod.address(), trusting);
        StrutworkClient client =
            StrutworkClient.connect(pod.address(), trusting.withToken(TOKEN))) {
      assertThat(pod.announced("metrics on ")).endsWith("/metrics");
      String health = pod.announced("health on ");
      assertThat(probe(health)).containsOnly(ServingStatus.SERVING);
      assertThatThrownBy(() -> stranger.build(comb(1, 5), SETTINGS, batch -> {}))
          .isInstanceOf(UnauthenticatedException.class);

      Transcript open = new Transcript(client.model(comb(50, 5), SETTINGS).build()).begun();
      pod.terminate();
      while (probe(health).contains(ServingStatus.SERVING)) {
        Thread.sleep(20);
      }
      assertThat(probe(health)).containsOnly(ServingStatus.NOT_SERVING);
      assertThat(open.finish().mesh().getTriangles()).isPositive();
    }
  }

  private static Path mount(Path root, String volume) throws IOException {
    return Files.createDirectories(
        Path.of(root + first("name: " + volume + ", mountPath: ([\\w/]+)")));
  }

  /** As the kubelet does: on a new connection, in plain text and with no token. */
  private static List<ServingStatus> probe(String address) {
    ManagedChannel channel =
        Grpc.newChannelBuilder(address, InsecureChannelCredentials.create()).build();
    try {
      return probes().stream()
          .map(probe -> probe.group(2) == null ? "" : probe.group(2))
          .map(service -> HealthCheckRequest.newBuilder().setService(service).build())
          .map(request -> HealthGrpc.newBlockingStub(channel).check(request).getStatus())
          .toList();
    } finally {
      channel.shutdownNow();
    }
  }
}
