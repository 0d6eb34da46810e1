package dev.strutwork.server;

import dev.strutwork.kernels.Engine;
import dev.strutwork.kernels.gwo.cuda.Gpu;
import dev.strutwork.v1.BuildRequest;
import dev.strutwork.v1.BuildResponse;
import dev.strutwork.v1.InspectRequest;
import dev.strutwork.v1.InspectResponse;
import dev.strutwork.v1.LatticeServiceGrpc;
import dev.strutwork.v1.Progress;
import dev.strutwork.v1.TessellateRequest;
import dev.strutwork.v1.TessellateResponse;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import jakarta.inject.Inject;
import java.util.Iterator;
import java.util.Objects;
import java.util.concurrent.ExecutorService;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Joins gRPC's callbacks to the jobs. No callback blocks, since gRPC would then hold back the news
 * that a call is cancelled.
 */
final class LatticeEndpoint extends LatticeServiceGrpc.LatticeServiceImplBase {
  private final Gpu gpu;
  private final ModelCache cache;
  private final Share unlimited;
  private final ExecutorService callThreads;

  @Inject
  LatticeEndpoint(Engine engine, Gpu gpu, ModelCache cache, ExecutorService callThreads) {
    this.gpu = gpu;
    this.cache = cache;
    this.callThreads = callThreads;
    unlimited = Share.unlimited(engine);
  }

  @Override
  public StreamObserver<BuildRequest> build(StreamObserver<BuildResponse> responses) {
    return receive(
        responses,
        Function.identity(),
        p -> BuildResponse.newBuilder().setProgress(p).build(),
        (job, upload) -> job.build(upload.lattice(), upload.options()));
  }

  @Override
  public StreamObserver<InspectRequest> inspect(StreamObserver<InspectResponse> responses) {
    return receive(
        responses,
        InspectRequest::getUpload,
        p -> InspectResponse.newBuilder().setProgress(p).build(),
        (job, upload) -> job.inspect(upload.lattice()));
  }

  private <Q, R> Receiver<Q, R> receive(
      StreamObserver<R> responses,
      Function<Q, BuildRequest> unwrap,
      Function<Progress, R> progress,
      BiFunction<Job, Upload, Iterator<R>> work) {
    var call = (ServerCallStreamObserver<R>) responses;
    Share share = share();
    Answer<R> answer = Answer.to(call, callThreads, progress, share, Fields.IN_BUILD);
    Receiver<Q, R> receiver =
        new Receiver<>(
            call,
            unwrap,
            answer,
            new UploadLimits(share),
            upload -> work.apply(new Job(gpu, cache, share, answer), upload));
    answer.onEnd(receiver::forget);
    call.disableAutoRequest();
    call.request(1);
    return receiver;
  }

  @Override
  public void tessellate(TessellateRequest request, StreamObserver<TessellateResponse> responses) {
    Share share = share();
    Answer<TessellateResponse> answer =
        Answer.to(
            (ServerCallStreamObserver<TessellateResponse>) responses,
            callThreads,
            p -> TessellateResponse.newBuilder().setProgress(p).build(),
            share,
            Fields.IN_TESSELLATE);
    answer.send(new Job(gpu, cache, share, answer).tessellate(request));
  }

  private Share share() {
    return Objects.requireNonNullElse(Share.KEY.get(), unlimited);
  }

  /** Asks for each message of an upload once the one before it is stored. */
  private static final class Receiver<Q, R> implements StreamObserver<Q> {
    private final ServerCallStreamObserver<R> call;
    private final Function<Q, BuildRequest> unwrap;
    private final Answer<R> answer;
    private final UploadLimits limits;
    private final Function<Upload, Iterator<R>> job;

    /** Null once the upload is over, so that a long answer does not hold on to it. */
    private volatile @Nullable Upload upload = new Upload();

    Receiver(
        ServerCallStreamObserver<R> call,
        Function<Q, BuildRequest> unwrap,
        Answer<R> answer,
        UploadLimits limits,
        Function<Upload, Iterator<R>> job) {
      this.call = call;
      this.unwrap = unwrap;
      this.answer = answer;
      this.limits = limits;
      this.job = job;
    }

    void forget() {
      upload = null;
    }

    @Override
    public void onNext(Q message) {
      BuildRequest request = unwrap.apply(message);
      Upload current = upload;
      if (current == null) {
        return;
      }
      try {
        limits.admit(request, current.placement());
        current.add(request);
        call.request(1);
      } catch (RuntimeException | OutOfMemoryError e) {
        forget();
        answer.fail(e);
      }
    }

    @Override
    public void onError(Throwable cancellation) {
      forget();
    }

    @Override
    public void onCompleted() {
      Upload whole = upload;
      if (whole == null) {
        return;
      }
      forget();
      try {
        answer.send(job.apply(whole));
      } catch (RuntimeException | OutOfMemoryError e) {
        answer.fail(e);
      }
    }
  }
}
