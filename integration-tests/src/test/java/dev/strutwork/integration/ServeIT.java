package dev.strutwork.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.parallel.ExecutionMode.CONCURRENT;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.MethodDescriptorProto;
import io.grpc.CallOptions;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import io.grpc.reflection.v1.ServiceResponse;
import io.grpc.stub.ClientCalls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Execution(CONCURRENT)
class ServeIT {
  private static final String SERVICE = "strutwork.v1.LatticeService";

  private static ServerProcess server;
  private static ManagedChannel channel;

  @TempDir Path folder;

  @BeforeAll
  static void start() throws IOException {
    server = new ServerProcess();
    channel = Grpc.newChannelBuilder(server.address(), InsecureChannelCredentials.create()).build();
  }

  @AfterAll
  static void stop() throws InterruptedException {
    channel.shutdownNow();
    server.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"stl", "3mf"})
  void theBytesAreTheSameOnOneThreadOnTwoAndOverASocket(String format) throws Exception {
    Path input = LatticeFile.grid(7).write(folder.resolve("grid.3mf"));
    Path one = folder.resolve("one." + format);
    Path two = folder.resolve("two." + format);
    Path remote = folder.resolve("remote." + format);
    Run.here("mesh", input, "-o", one, "--threads", 1).assertSucceeded();
    Run.here("mesh", input, "-o", two, "--threads", 2).assertSucceeded();
    Run.strutwork("mesh", input, "-o", remote, "--server", server.address()).assertSucceeded();
    assertThat(Files.mismatch(one, two)).isEqualTo(-1);
    assertThat(Files.mismatch(one, remote)).isEqualTo(-1);
    Run.here("check", remote).assertSucceeded();
  }

  @Test
  void theServersRefusalCrossesTheSocketAsBadInput() throws Exception {
    Path input = LatticeFile.pillar().write(folder.resolve("pillar.3mf"));
    Path output = folder.resolve("pillar.stl");
    // Only the server knows that this is too fine for the radius.
    Run run =
        Run.strutwork(
            "mesh",
            input,
            "-o",
            output,
            "--chord-error",
            "0.000001mm",
            "--server",
            server.address());
    assertThat(run.exitCode()).as("%s", run).isEqualTo(2);
    assertThat(run.err()).contains("chord error");
    assertThat(output).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"", SERVICE})
  void healthSaysServing(String service) {
    HealthCheckRequest request = HealthCheckRequest.newBuilder().setService(service).build();
    assertThat(HealthGrpc.newBlockingStub(channel).check(request).getStatus())
        .isEqualTo(ServingStatus.SERVING);
  }

  @Test
  void reflectionListsTheServicesAndDescribesOurs() throws IOException {
    assertThat(
            reflect(ServerReflectionRequest.newBuilder().setListServices(""))
                .getListServicesResponse()
                .getServiceList())
        .map(ServiceResponse::getName)
        .contains(SERVICE, "grpc.health.v1.Health", "grpc.reflection.v1alpha.ServerReflection");
    FileDescriptorProto file =
        FileDescriptorProto.parseFrom(
            reflect(ServerReflectionRequest.newBuilder().setFileContainingSymbol(SERVICE))
                .getFileDescriptorResponse()
                .getFileDescriptorProto(0));
    assertThat(file.getService(0).getMethodList())
        .map(MethodDescriptorProto::getName)
        .contains("Build", "Tessellate");
  }

  private static ServerReflectionResponse reflect(ServerReflectionRequest.Builder request) {
    return ClientCalls.blockingUnaryCall(
        channel,
        ServerReflectionGrpc.getServerReflectionInfoMethod(),
        CallOptions.DEFAULT,
        request.build());
  }
}
