package dev.strutwork.server;

import dev.strutwork.v1.BuildRequest;
import dev.strutwork.v1.BuildResponse;
import dev.strutwork.v1.InspectResponse;
import dev.strutwork.v1.LatticeServiceGrpc;
import dev.strutwork.v1.TessellateRequest;
import dev.strutwork.v1.TessellateResponse;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import jakarta.inject.Inject;
import java.util.Iterator;
import java.util.concurrent.ExecutorService;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Joins gRPC's callbacks to the jobs. No callback blocks, since gRPC would then hold back the news
 * that a call is cancelled.
 */
final class LatticeEndpoint extends LatticeServiceGrpc.LatticeServiceImplBase {
  private final Jobs jobs;
  private final ExecutorService callThreads;

  @Inject
  LatticeEndpoint(Jobs jobs, ExecutorService callThreads) {
    this.jobs = jobs;
    this.callThreads = callThreads;
  }

  @Override
  public StreamObserver<BuildRequest> build(StreamObserver<BuildResponse> responses) {
    var call = (ServerCallStreamObserver<BuildResponse>) responses;
    Answer<BuildResponse> answer =
        Answer.to(call, callThreads, p -> BuildResponse.newBuilder().setProgress(p).build());
    return receive(call, answer, upload -> jobs.build(upload.lattice(), upload.options(), answer));
  }

  @Override
  public StreamObserver<BuildRequest> inspect(StreamObserver<InspectResponse> responses) {
    var call = (ServerCallStreamObserver<InspectResponse>) responses;
    Answer<InspectResponse> answer =
        Answer.to(call, callThreads, p -> InspectResponse.newBuilder().setProgress(p).build());
    return receive(call, answer, upload -> jobs.inspect(upload.lattice(), answer));
  }

  private static <R> Receiver<R> receive(
      ServerCallStreamObserver<R> call, Answer<R> answer, Function<Upload, Iterator<R>> job) {
    call.disableAutoRequest();
    call.request(1);
    return new Receiver<>(call, answer, job);
  }

  @Override
  public void tessellate(TessellateRequest request, StreamObserver<TessellateResponse> responses) {
    var call = (ServerCallStreamObserver<TessellateResponse>) responses;
    Answer<TessellateResponse> answer =
        Answer.to(call, callThreads, p -> TessellateResponse.newBuilder().setProgress(p).build());
    answer.send(jobs.tessellate(request, answer));
  }

  /** Asks for each message of an upload once the one before it is stored. */
  private static final class Receiver<R> implements StreamObserver<BuildRequest> {
    private final ServerCallStreamObserver<R> call;
    private final Answer<R> answer;
    private final Function<Upload, Iterator<R>> job;

    /** Null once the upload is over, so that a long answer does not hold on to it. */
    private @Nullable Upload upload = new Upload();

    Receiver(
        ServerCallStreamObserver<R> call, Answer<R> answer, Function<Upload, Iterator<R>> job) {
      this.call = call;
      this.answer = answer;
      this.job = job;
    }

    @Override
    public void onNext(BuildRequest request) {
      if (upload == null) {
        return;
      }
      try {
        upload.add(request);
        call.request(1);
      } catch (RuntimeException | OutOfMemoryError e) {
        upload = null;
        answer.fail(e);
      }
    }

    @Override
    public void onError(Throwable cancellation) {
      upload = null;
    }

    @Override
    public void onCompleted() {
      if (upload == null) {
        return;
      }
      try {
        answer.send(job.apply(upload));
      } catch (RuntimeException | OutOfMemoryError e) {
        answer.fail(e);
      } finally {
        upload = null;
      }
    }
  }
}
