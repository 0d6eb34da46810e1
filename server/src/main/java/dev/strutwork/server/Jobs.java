package dev.strutwork.server;

import static com.google.common.collect.Iterators.transform;

import dev.strutwork.kernels.Engine;
import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.kernels.gwo.cuda.Gpu;
import dev.strutwork.kernels.mesh.Tessellation;
import dev.strutwork.kernels.model.Model;
import dev.strutwork.kernels.node.NodeStyle;
import dev.strutwork.kernels.space.Box;
import dev.strutwork.kernels.space.Fineness;
import dev.strutwork.kernels.work.BadInputException;
import dev.strutwork.kernels.work.Monitor;
import dev.strutwork.v1.BuildResponse;
import dev.strutwork.v1.InspectResponse;
import dev.strutwork.v1.Summary;
import dev.strutwork.v1.TessellateRequest;
import dev.strutwork.v1.TessellateResponse;
import dev.strutwork.v1.TriangleBatch;
import io.grpc.Status;
import jakarta.inject.Inject;
import java.util.Iterator;
import java.util.Optional;
import java.util.function.Function;

/**
 * What each call computes and sends, with no regard to the transport. The methods return at once;
 * the work is done, and its failures are thrown, as their iterators are read.
 */
final class Jobs {
  private final Engine engine;
  private final Gpu gpu;
  private final ModelCache cache;

  @Inject
  Jobs(Engine engine, Gpu gpu, ModelCache cache) {
    this.engine = engine;
    this.gpu = gpu;
    this.cache = cache;
  }

  Iterator<BuildResponse> build(Lattice lattice, Requests.Options options, Monitor monitor) {
    Script<BuildResponse> script = new Script<>();
    script.run(
        () -> {
          Summary.Builder summary = Summary.newBuilder();
          Model model = findOrBuild(lattice, options, monitor, summary);
          if (options.outputs().getCells()) {
            script.sendAll(
                () ->
                    transform(
                        engine.cells(model), b -> built().setCells(Batches.message(b)).build()));
            script.sendAll(
                () ->
                    transform(
                        engine.knots(model), b -> built().setKnots(Batches.message(b)).build()));
          }
          if (options.outputs().getBrep()) {
            script.sendAll(() -> brep(model, monitor, summary));
          }
          if (options.outputs().getTriangles()) {
            script.sendAll(
                () ->
                    mesh(
                        model,
                        options.fineness(),
                        Optional.empty(),
                        monitor,
                        summary,
                        b -> built().setTriangles(b).build()));
          }
          script.send(() -> built().setSummary(summary).build());
        });
    return script;
  }

  Iterator<TessellateResponse> tessellate(TessellateRequest request, Monitor monitor) {
    Script<TessellateResponse> script = new Script<>();
    Summary.Builder summary = Summary.newBuilder();
    script.sendAll(
        () -> {
          Fineness fineness = Requests.fineness(request);
          Optional<Box> region = Requests.region(request);
          Model model = find(request.getModelId());
          Summaries.addModel(summary, request.getModelId(), model);
          return mesh(
              model,
              fineness,
              region,
              monitor,
              summary,
              b -> TessellateResponse.newBuilder().setTriangles(b).build());
        });
    script.send(() -> TessellateResponse.newBuilder().setSummary(summary).build());
    return script;
  }

  Iterator<InspectResponse> inspect(Lattice lattice, Monitor monitor) {
    Script<InspectResponse> script = new Script<>();
    script.send(
        () ->
            InspectResponse.newBuilder()
                .setInspection(Inspections.message(engine.inspect(lattice, monitor)))
                .build());
    return script;
  }

  private Model findOrBuild(
      Lattice lattice, Requests.Options options, Monitor monitor, Summary.Builder summary) {
    String id = ModelId.of(lattice, options);
    Model model = cache.find(id).orElse(null);
    boolean optimises = model == null && options.style() == NodeStyle.OPTIMAL;
    BackendChoice choice = BackendChoice.of(options.backend(), optimises, gpu);
    if (model == null) {
      model = engine.build(lattice, options.style(), choice.backend(), monitor);
      cache.put(id, model);
      model.stageSeconds().forEach((stage, seconds) -> Summaries.addStage(summary, stage, seconds));
    }
    Summaries.addModel(summary, id, model);
    if (optimises) {
      choice.addTo(summary);
    }
    return model;
  }

  private Model find(String id) {
    if (id.isEmpty()) {
      throw new BadInputException("model_id is empty; take it from the summary of a build");
    }
    return cache
        .find(id)
        .orElseThrow(
            Status.NOT_FOUND.withDescription(
                    "model_id names no model that this server holds; build it again, and if it is"
                        + " still not found, give the server a larger model cache")
                ::asRuntimeException);
  }

  private Iterator<BuildResponse> brep(Model model, Monitor monitor, Summary.Builder summary) {
    long start = System.nanoTime();
    Script<BuildResponse> script = new Script<>();
    script.sendAll(
        () ->
            transform(
                engine.brep(model, monitor), b -> built().setBrep(Batches.message(b)).build()));
    script.run(() -> Summaries.addStage(summary, "brep", secondsSince(start)));
    return script;
  }

  private <R> Iterator<R> mesh(
      Model model,
      Fineness fineness,
      Optional<Box> region,
      Monitor monitor,
      Summary.Builder summary,
      Function<TriangleBatch, R> response) {
    long start = System.nanoTime();
    Tessellation mesh = engine.tessellate(model, fineness, region.orElse(Box.ALL), monitor);
    Script<R> script = new Script<>();
    script.sendAll(() -> transform(mesh, batch -> response.apply(Batches.message(batch))));
    script.run(() -> Summaries.addMesh(summary, mesh, region.isEmpty()));
    script.run(() -> Summaries.addStage(summary, "mesh", secondsSince(start)));
    return script;
  }

  private static BuildResponse.Builder built() {
    return BuildResponse.newBuilder();
  }

  private static double secondsSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e9;
  }
}
