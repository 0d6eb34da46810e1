package dev.strutwork.server;

import static com.google.common.collect.Iterators.transform;

import com.google.common.collect.Iterators;
import dev.strutwork.kernels.Engine;
import dev.strutwork.kernels.brep.Parts;
import dev.strutwork.kernels.brep.Parts.Tile;
import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.kernels.gwo.cuda.Gpu;
import dev.strutwork.kernels.mesh.LentBatch;
import dev.strutwork.kernels.mesh.Tessellation;
import dev.strutwork.kernels.model.Construction;
import dev.strutwork.kernels.model.Model;
import dev.strutwork.kernels.node.NodeStyle;
import dev.strutwork.kernels.space.Box;
import dev.strutwork.kernels.space.Fineness;
import dev.strutwork.kernels.work.BadInputException;
import dev.strutwork.kernels.work.Monitor;
import dev.strutwork.server.Refusal.Reason;
import dev.strutwork.v1.BuildResponse;
import dev.strutwork.v1.InspectResponse;
import dev.strutwork.v1.Outputs;
import dev.strutwork.v1.Summary;
import dev.strutwork.v1.TessellateRequest;
import dev.strutwork.v1.TessellateResponse;
import dev.strutwork.v1.TriangleBatch;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What one call computes and sends, with no regard to the transport. The methods return at once;
 * the work is done, and its failures are thrown, as their iterators are read.
 */
final class Job {
  /** An inspection builds one model in each style that has cells. */
  private static final int INSPECTED_MODELS = 3;

  private final Gpu gpu;
  private final ModelCache cache;
  private final Packing packing;
  private final Share share;
  private final Monitor monitor;
  private final Summary.Builder summary = Summary.newBuilder();
  private final Resumption resumption = new Resumption();

  Job(Gpu gpu, ModelCache cache, Packing packing, Share share, Monitor monitor) {
    this.gpu = gpu;
    this.cache = cache;
    this.packing = packing;
    this.share = share;
    this.monitor = monitor;
  }

  Iterator<BuildResponse> build(Lattice lattice, Requests.Options options) {
    resumption.startAt(options.firstBatch());
    // The lattice is let go once its graph is made, so the script must not capture it.
    Queue<Lattice> upload = new ArrayDeque<>(List.of(lattice));
    Script<BuildResponse> script = new Script<>();
    script.sendAll(() -> findOrBuild(upload.remove(), options));
    script.send(() -> built().setSummary(finish()).build());
    return script;
  }

  private Iterator<BuildResponse> findOrBuild(Lattice lattice, Requests.Options options) {
    String id = ModelId.of(lattice, options);
    Model known = cache.find(share.owner(), id).orElse(null);
    boolean optimises = known == null && options.style() == NodeStyle.OPTIMAL;
    BackendChoice choice = BackendChoice.of(options.backend(), optimises, gpu);
    if (known != null) {
      Summaries.addModel(summary, id, known);
      return results(known, options);
    }
    Engine engine = share.toBuild(lattice, 1, monitor);
    Construction construction = engine.begin(lattice, options.style(), choice.backend(), monitor);
    Building building = new Building(id, construction, optimises ? choice : null);
    Tile first = construction.next();
    return construction.hasNext() && streamsEarly(construction.parts(), first, options)
        ? tileByTile(engine, building, first, options.fineness())
        : results(complete(building), options);
  }

  /** A model in the making. It has no back end to report if it needs no optimiser. */
  private record Building(String id, Construction construction, @Nullable BackendChoice choice) {}

  private Model complete(Building building) {
    Model model = building.construction().finish();
    cache.put(share.owner(), building.id(), model);
    model.stageSeconds().forEach((stage, seconds) -> Summaries.addStage(summary, stage, seconds));
    Summaries.addModel(summary, building.id(), model);
    if (building.choice() != null) {
      building.choice().addTo(summary);
    }
    return model;
  }

  /**
   * Whether triangles may go out before the model is whole. They follow any other results, and a
   * mesh that may have too many is better refused before it starts.
   */
  private boolean streamsEarly(Parts parts, Tile first, Requests.Options options) {
    Outputs outputs = options.outputs();
    return outputs.getTriangles()
        && !outputs.getCells()
        && !outputs.getBrep()
        && new Forecast(parts, first, options.fineness()).likelyTriangles() / first.share()
            <= (double) share.limit(Limit.MAX_TRIANGLES);
  }

  /** Sends each tile's triangles before it builds the next. The batches are the whole model's. */
  private Iterator<BuildResponse> tileByTile(
      Engine engine, Building building, Tile first, Fineness fineness) {
    Construction construction = building.construction();
    long start = System.nanoTime();
    double before = construction.seconds();
    Parts parts = construction.parts();
    Iterator<Tile> tiles =
        transform(
            Iterators.concat(List.of(first).iterator(), construction),
            tile -> {
              share.toSendTile(() -> new Forecast(parts, tile, fineness));
              return tile;
            });
    construction.reportNoProgress();
    Tessellation<TriangleBatch> mesh =
        engine.tessellate(parts, tiles, fineness, Box.ALL, this::message, monitor);
    Script<BuildResponse> script = new Script<>();
    script.sendAll(
        () -> triangles(mesh, fineness, Fields.IN_BUILD, b -> built().setTriangles(b).build()));
    script.run(() -> complete(building));
    script.run(() -> Summaries.addMesh(summary, mesh, true));
    script.run(
        () ->
            Summaries.addStage(
                summary, "mesh", secondsSince(start) - (construction.seconds() - before)));
    return script;
  }

  private Iterator<BuildResponse> results(Model model, Requests.Options options) {
    Outputs outputs = options.outputs();
    boolean lists = outputs.getCells() || outputs.getBrep();
    Engine engine =
        share.toSend(
            model,
            () ->
                outputs.getTriangles()
                    ? new Forecast(model, lists, options.fineness(), Box.ALL, Fields.IN_BUILD)
                    : new Forecast(model, lists),
            monitor);
    Script<BuildResponse> script = new Script<>();
    if (outputs.getCells()) {
      script.sendAll(
          () ->
              resumption.unsent(
                  engine.cells(model), b -> built().setCells(Batches.message(b)).build()));
      script.sendAll(
          () ->
              resumption.unsent(
                  engine.knots(model), b -> built().setKnots(Batches.message(b)).build()));
    }
    if (outputs.getBrep()) {
      script.sendAll(() -> brep(engine, model));
    }
    if (outputs.getTriangles()) {
      script.sendAll(
          () ->
              mesh(
                  engine,
                  model,
                  options.fineness(),
                  Optional.empty(),
                  Fields.IN_BUILD,
                  b -> built().setTriangles(b).build()));
    }
    return script;
  }

  Iterator<TessellateResponse> tessellate(TessellateRequest request) {
    resumption.startAt(request.getFirstBatch());
    Script<TessellateResponse> script = new Script<>();
    script.sendAll(
        () -> {
          Fineness fineness = Requests.fineness(request);
          Optional<Box> region = Requests.region(request);
          Model model = find(request.getModelId());
          Summaries.addModel(summary, request.getModelId(), model);
          Engine engine =
              share.toSend(
                  model,
                  () ->
                      new Forecast(
                          model, false, fineness, region.orElse(Box.ALL), Fields.IN_TESSELLATE),
                  monitor);
          return mesh(
              engine,
              model,
              fineness,
              region,
              Fields.IN_TESSELLATE,
              b -> TessellateResponse.newBuilder().setTriangles(b).build());
        });
    script.send(() -> TessellateResponse.newBuilder().setSummary(finish()).build());
    return script;
  }

  Iterator<InspectResponse> inspect(Lattice lattice) {
    Script<InspectResponse> script = new Script<>();
    script.send(
        () -> {
          Engine engine = share.toBuild(lattice, INSPECTED_MODELS, monitor);
          return InspectResponse.newBuilder()
              .setInspection(Inspections.message(engine.inspect(lattice, monitor)))
              .build();
        });
    return script;
  }

  private Model find(String id) {
    if (id.isEmpty()) {
      throw new BadInputException("model_id is empty; take it from the summary of a build");
    }
    return cache
        .find(share.owner(), id)
        .orElseThrow(
            () ->
                new Refusal(
                    Reason.MODEL_NOT_FOUND,
                    "model_id names no model that this server holds; build it again, and if it is"
                        + " still not found, give the server a larger model cache",
                    "model_id"));
  }

  private Iterator<BuildResponse> brep(Engine engine, Model model) {
    long start = System.nanoTime();
    Script<BuildResponse> script = new Script<>();
    script.sendAll(
        () ->
            resumption.unsent(
                engine.brep(model, monitor), b -> built().setBrep(Batches.message(b)).build()));
    script.run(() -> Summaries.addStage(summary, "brep", secondsSince(start)));
    return script;
  }

  private <R> Iterator<R> mesh(
      Engine engine,
      Model model,
      Fineness fineness,
      Optional<Box> region,
      String optionsPath,
      Function<TriangleBatch, R> response) {
    long start = System.nanoTime();
    Tessellation<TriangleBatch> mesh =
        engine.tessellate(
            model.parts(),
            model.parts().tiles().iterator(),
            fineness,
            region.orElse(Box.ALL),
            this::message,
            monitor);
    Script<R> script = new Script<>();
    script.sendAll(() -> triangles(mesh, fineness, optionsPath, response));
    script.run(() -> Summaries.addMesh(summary, mesh, region.isEmpty()));
    script.run(() -> Summaries.addStage(summary, "mesh", secondsSince(start)));
    return script;
  }

  private <R> Iterator<R> triangles(
      Tessellation<TriangleBatch> mesh,
      Fineness fineness,
      String optionsPath,
      Function<TriangleBatch, R> response) {
    long most = share.limit(Limit.MAX_TRIANGLES);
    var counted =
        transform(
            mesh,
            batch -> {
              if (mesh.triangles() > most) {
                throw Refusal.past(
                    Limit.MAX_TRIANGLES,
                    most,
                    Forecast.field(fineness, optionsPath),
                    "the mesh has at least " + mesh.triangles() + " triangles",
                    "ask for a coarser one");
              }
              return batch;
            });
    return resumption.unsent(counted, response);
  }

  private TriangleBatch message(LentBatch batch) {
    return Batches.message(batch, packing);
  }

  private Summary.Builder finish() {
    resumption.finish();
    return summary;
  }

  private static BuildResponse.Builder built() {
    return BuildResponse.newBuilder();
  }

  private static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
