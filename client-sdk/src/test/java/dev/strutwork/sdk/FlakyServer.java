package dev.strutwork.sdk;

import dev.strutwork.v1.BuildOptions;
import dev.strutwork.v1.BuildRequest;
import dev.strutwork.v1.BuildResponse;
import dev.strutwork.v1.LatticeServiceGrpc;
import dev.strutwork.v1.ModelSummary;
import dev.strutwork.v1.NodeCellBatch;
import dev.strutwork.v1.Progress;
import dev.strutwork.v1.Summary;
import dev.strutwork.v1.TessellateRequest;
import dev.strutwork.v1.TessellateResponse;
import dev.strutwork.v1.TriangleBatch;
import io.grpc.Context;
import io.grpc.Deadline;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/** Answers with numbered batches, honours flow control and resumption, and fails to a script. */
final class FlakyServer extends LatticeServiceGrpc.LatticeServiceImplBase implements AutoCloseable {
  static final int BATCHES = 30;
  static final Lattice LATTICE =
      Lattice.builder().nodes(new double[] {0, 0, 0, 9, 0, 0}).struts(new int[] {0, 1}, 1).build();

  private static final String ID = "model";
  private static final int CELL_BATCHES = 4;

  /** A call ends so after that many messages, of which progress is the first. Null stalls it. */
  private record Fault(int after, Throwable error) {}

  final List<String> calls = new ArrayList<>();
  final List<Deadline> deadlines = new ArrayList<>();
  final AtomicInteger sent = new AtomicInteger();
  final CountDownLatch cancelled = new CountDownLatch(1);
  volatile boolean holdsModel;
  volatile boolean keepsModels = true;

  private final Queue<Fault> faults = new ArrayDeque<>();
  private final Server server;
  private final ManagedChannel channel;

  FlakyServer() throws IOException {
    String name = InProcessServerBuilder.generateName();
    server = InProcessServerBuilder.forName(name).directExecutor().addService(this).build().start();
    channel = InProcessChannelBuilder.forName(name).directExecutor().build();
  }

  /** A client that retries three times, with no pause. */
  StrutworkClient client() {
    return StrutworkClient.using(channel).withRetries(Retries.of(3, Duration.ZERO, Duration.ZERO));
  }

  void failAfter(int messages, Throwable error) {
    faults.add(new Fault(messages, error));
  }

  void breakAfter(int... messages) {
    for (int each : messages) {
      failAfter(each, Status.UNAVAILABLE.asException());
    }
  }

  void stallAfter(int messages) {
    faults.add(new Fault(messages, null));
  }

  /** The numbers of the batches among some results. */
  static List<Integer> numbers(List<BuildResponse> results) {
    return results.stream()
        .filter(r -> r.hasCells() || r.hasTriangles())
        .map(r -> r.hasCells() ? r.getCells().getNodes(0) : r.getTriangles().getRunParts(0))
        .toList();
  }

  @Override
  public StreamObserver<BuildRequest> build(StreamObserver<BuildResponse> responses) {
    Answer<BuildResponse> answer = new Answer<>(responses, Function.identity());
    return new StreamObserver<>() {
      private BuildOptions options;

      @Override
      public void onNext(BuildRequest request) {
        options = request.hasOptions() ? request.getOptions() : options;
      }

      @Override
      public void onError(Throwable t) {}

      @Override
      public void onCompleted() {
        holdsModel = keepsModels;
        boolean wanted = options.getOutputs().getTriangles();
        calls.add(wanted ? "build " + options.getFirstBatch() : "upload");
        answer.start(wanted ? (int) options.getFirstBatch() : BATCHES, CELL_BATCHES);
      }
    };
  }

  @Override
  public void tessellate(TessellateRequest request, StreamObserver<TessellateResponse> responses) {
    calls.add("tessellate " + request.getFirstBatch());
    if (holdsModel && request.getModelId().equals(ID)) {
      new Answer<>(responses, FlakyServer::narrow).start((int) request.getFirstBatch(), 0);
    } else {
      responses.onError(Status.NOT_FOUND.asException());
    }
  }

  private static TessellateResponse narrow(BuildResponse wide) {
    TessellateResponse.Builder narrow = TessellateResponse.newBuilder();
    return switch (wide.getContentCase()) {
      case TRIANGLES -> narrow.setTriangles(wide.getTriangles()).build();
      case SUMMARY -> narrow.setSummary(wide.getSummary()).build();
      default -> narrow.setProgress(wide.getProgress()).build();
    };
  }

  private final class Answer<R> {
    private final ServerCallStreamObserver<R> call;
    private final Function<BuildResponse, R> form;
    private final Queue<BuildResponse.Builder> left = new ArrayDeque<>();
    private Fault fault;
    private int count;
    private boolean open;

    Answer(StreamObserver<R> responses, Function<BuildResponse, R> form) {
      this.form = form;
      call = (ServerCallStreamObserver<R>) responses;
      call.setOnCancelHandler(cancelled::countDown);
      call.setOnReadyHandler(this::pump);
      deadlines.add(Context.current().getDeadline());
    }

    void start(int first, int cellBatches) {
      left.add(BuildResponse.newBuilder().setProgress(Progress.newBuilder().setStage("mesh")));
      for (int i = first; i < BATCHES; i++) {
        left.add(
            i < cellBatches
                ? BuildResponse.newBuilder().setCells(NodeCellBatch.newBuilder().addNodes(i))
                : BuildResponse.newBuilder()
                    .setTriangles(TriangleBatch.newBuilder().addRunParts(i)));
      }
      left.add(
          BuildResponse.newBuilder()
              .setSummary(Summary.newBuilder().setModel(ModelSummary.newBuilder().setModelId(ID))));
      fault = faults.poll();
      open = true;
      pump();
    }

    private void pump() {
      while (open) {
        if (fault != null && count == fault.after()) {
          open = false;
          if (fault.error() != null) {
            call.onError(fault.error());
          }
        } else if (left.isEmpty()) {
          open = false;
          call.onCompleted();
        } else if (call.isReady()) {
          count++;
          sent.incrementAndGet();
          call.onNext(form.apply(left.remove().build()));
        } else {
          return;
        }
      }
    }
  }

  @Override
  public void close() {
    channel.shutdownNow();
    server.shutdownNow();
  }
}
