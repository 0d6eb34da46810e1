package dev.strutwork.sdk;

import dev.strutwork.v1.BuildResponse;
import dev.strutwork.v1.InspectResponse;
import dev.strutwork.v1.Inspection;
import dev.strutwork.v1.LatticeServiceGrpc;
import dev.strutwork.v1.Progress;
import dev.strutwork.v1.Summary;
import dev.strutwork.v1.TessellateRequest;
import dev.strutwork.v1.TessellateResponse;
import io.grpc.Channel;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Calls a Strutwork server. Any number of threads may share a client.
 *
 * <p>Calls block, and are flow-controlled both ways. To cancel one, throw from its handler or
 * interrupt its thread; the latter gives an {@link java.io.InterruptedIOException} and leaves the
 * thread's flag set.
 */
public final class StrutworkClient implements AutoCloseable {
  private final Channel channel;
  private final @Nullable ManagedChannel owned;

  private StrutworkClient(Channel channel, @Nullable ManagedChannel owned) {
    this.channel = channel;
    this.owned = owned;
  }

  /**
   * A client that connects in plain text at its first call, and disconnects when it is closed.
   *
   * @param address {@code host:port}, with an IPv6 address in square brackets
   * @throws BadInputException if the address has another form
   */
  public static StrutworkClient connect(String address) {
    String problem = "server address is \"" + address + "\"; it must be HOST:PORT";
    int colon = address.lastIndexOf(':');
    String port = address.substring(colon + 1);
    if (colon < 1 || !port.matches("[1-9][0-9]{0,4}") || Integer.parseInt(port) > 0xffff) {
      throw new BadInputException(problem + ", with a port from 1 to 65535");
    }
    try {
      String host = address.substring(0, colon);
      if (!host.matches("[\\w.-]+|\\[[\\w:.%]+]")) {
        throw new BadInputException(problem);
      }
      ManagedChannel channel =
          Grpc.newChannelBuilderForAddress(
                  host, Integer.parseInt(port), InsecureChannelCredentials.create())
              .build();
      return new StrutworkClient(channel, channel);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(problem, e);
    }
  }

  /** A client on the caller's own channel, which closing the client leaves open. */
  public static StrutworkClient using(Channel channel) {
    return new StrutworkClient(channel, null);
  }

  /**
   * Uploads a lattice, builds it, and hands the results to {@code handler} as they come.
   *
   * @return the summary, once the whole result has been handled
   * @throws BadInputException if the server refuses the lattice or the settings
   * @throws BackendUnavailableException if the settings ask for CUDA, and the server has no device
   * @throws ServerUnavailableException if the server cannot be reached or goes away
   * @throws StrutworkException if the call fails in any other way, or ends without a summary
   * @throws IOException if the handler throws it, or the thread is interrupted
   */
  public Summary build(Lattice lattice, BuildSettings settings, ResultHandler handler)
      throws IOException {
    return new Exchange<>(channel, LatticeServiceGrpc.getBuildMethod())
        .run(Upload.of(lattice, settings), response -> dispatch(response, handler));
  }

  /**
   * Triangulates a built model again, with no optimisation. It fails as {@link #build} does.
   *
   * @param modelId from the summary of a build
   * @throws ModelNotFoundException if the server does not hold the model
   */
  public Summary tessellate(
      String modelId, ChordError chordError, Region region, ResultHandler handler)
      throws IOException {
    return tessellate(region.newRequest(), modelId, chordError, handler);
  }

  /** The same, with a {@linkplain BuildSettings#withMaxEdgeLength maximum edge length}. */
  public Summary tessellate(
      String modelId,
      ChordError chordError,
      double maxEdgeLength,
      Region region,
      ResultHandler handler)
      throws IOException {
    TessellateRequest.Builder request =
        region.newRequest().setMaxEdgeLength(BuildSettings.checkEdgeLength(maxEdgeLength));
    return tessellate(request, modelId, chordError, handler);
  }

  private Summary tessellate(
      TessellateRequest.Builder begun, String modelId, ChordError chordError, ResultHandler handler)
      throws IOException {
    TessellateRequest request =
        begun.setModelId(modelId).setChordError(chordError.toMessage()).build();
    return new Exchange<>(channel, LatticeServiceGrpc.getTessellateMethod())
        .run(List.of(request).iterator(), response -> dispatch(response, handler));
  }

  /**
   * Uploads a lattice and measures it: its graph, its true solid, and its nodes in each style. It
   * fails as {@link #build} does.
   *
   * @param onProgress runs on the calling thread, and may throw to cancel the call
   */
  public Inspection inspect(Lattice lattice, Consumer<Progress> onProgress) throws IOException {
    return new Exchange<>(channel, LatticeServiceGrpc.getInspectMethod())
        .run(
            Upload.of(lattice, BuildSettings.defaults()),
            response -> dispatch(response, onProgress));
  }

  private static @Nullable Inspection dispatch(
      InspectResponse response, Consumer<Progress> onProgress) {
    if (response.hasProgress()) {
      onProgress.accept(response.getProgress());
    }
    return response.hasInspection() ? response.getInspection() : null;
  }

  private static @Nullable Summary dispatch(BuildResponse response, ResultHandler handler)
      throws IOException {
    switch (response.getContentCase()) {
      case PROGRESS -> handler.onProgress(response.getProgress());
      case CELLS -> handler.onCells(response.getCells());
      case KNOTS -> handler.onKnots(response.getKnots());
      case BREP -> handler.onBrep(response.getBrep());
      case TRIANGLES -> handler.onTriangles(response.getTriangles());
      default -> {} // The summary, or a kind of message that a newer server has added.
    }
    return response.hasSummary() ? response.getSummary() : null;
  }

  private static @Nullable Summary dispatch(TessellateResponse response, ResultHandler handler)
      throws IOException {
    switch (response.getContentCase()) {
      case PROGRESS -> handler.onProgress(response.getProgress());
      case TRIANGLES -> handler.onTriangles(response.getTriangles());
      default -> {} // The summary, or a kind of message that a newer server has added.
    }
    return response.hasSummary() ? response.getSummary() : null;
  }

  /** Ends the connection that {@link #connect} made, and any call that is still on it. */
  @Override
  public void close() {
    if (owned != null) {
      owned.shutdownNow();
    }
  }
}
