package dev.strutwork.sdk;

import dev.strutwork.v1.TessellateRequest;

/**
 * A lattice and its settings, which a server builds once and can triangulate many times. Any number
 * of threads may share it.
 *
 * <p>It keeps the lattice, and uploads it whenever the server turns out not to hold the model: at
 * first, after an eviction or a restart, or on another replica. It needs no closing.
 */
public final class Model {
  private final StrutworkClient client;
  private final Lattice lattice;
  private final BuildSettings settings;

  /** Empty until a build has ended. */
  private volatile String id = "";

  Model(StrutworkClient client, Lattice lattice, BuildSettings settings) {
    this.client = client;
    this.lattice = lattice;
    this.settings = settings;
  }

  /** The job that uploads and builds the lattice, and gives what the settings ask for. */
  public Job build() {
    return new Job(onNews -> client.session(upload(settings), onNews));
  }

  /**
   * The job that triangulates a region of the model, with no optimisation if the server holds it.
   * The settings' chord error, edge length and outputs do not apply.
   */
  public Job tessellate(ChordError chordError, Region region) {
    return tessellate(region.newRequest().setChordError(chordError.toMessage()).build());
  }

  /**
   * The same, with a {@linkplain BuildSettings#withMaxEdgeLength maximum edge length}.
   *
   * @throws BadInputException unless the length is positive and finite
   */
  public Job tessellate(ChordError chordError, double maxEdgeLength, Region region) {
    return tessellate(
        region
            .newRequest()
            .setChordError(chordError.toMessage())
            .setMaxEdgeLength(BuildSettings.checkEdgeLength(maxEdgeLength))
            .build());
  }

  private Job tessellate(TessellateRequest request) {
    return new Job(
        onNews ->
            client.session(
                new TessellationPlan(
                    request.toBuilder().setModelId(id).build(), upload(settings.withoutOutputs())),
                onNews));
  }

  private BuildPlan upload(BuildSettings wanted) {
    return new BuildPlan(lattice, wanted, built -> id = built);
  }
}
