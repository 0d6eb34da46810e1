package dev.strutwork.server;

import static com.google.common.collect.Iterators.transform;

import com.google.common.collect.Iterators;
import dev.strutwork.kernels.Engine;
import dev.strutwork.kernels.layer.Heights;
import dev.strutwork.kernels.layer.IndexedModel;
import dev.strutwork.kernels.layer.Layer;
import dev.strutwork.kernels.layer.Slicing;
import dev.strutwork.kernels.space.Box;
import dev.strutwork.kernels.space.ChordError;
import dev.strutwork.kernels.work.BadInputException;
import dev.strutwork.kernels.work.Monitor;
import dev.strutwork.server.Refusal.Reason;
import dev.strutwork.v1.LayerStack;
import dev.strutwork.v1.SliceOptions;
import dev.strutwork.v1.SliceResponse;
import dev.strutwork.v1.SliceSummary;
import dev.strutwork.v1.Summary;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** What one call to Slice computes and sends. Like a {@link Job}, it works as it is read. */
final class SliceJob {
  /** The scratch memory that checking a body's triangle takes. */
  private static final int CHECK_BYTES = 200;

  /** The memory of a plane, and what a strut or a triangle usually adds to a sweep. */
  private static final int PLANE_BYTES = 48;

  private static final int SWEEP_BYTES = 500;

  /** A call with more struts and triangles times planes is kept from the small calls' room. */
  private static final double MUCH_WORK = 1e6;

  private final ModelCache cache;
  private final Packing packing;
  private final Share share;
  private final Monitor monitor;
  private final SliceSummary.Builder summary = SliceSummary.newBuilder();
  private final Resumption resumption = new Resumption();

  SliceJob(ModelCache cache, Packing packing, Share share, Monitor monitor) {
    this.cache = cache;
    this.packing = packing;
    this.share = share;
    this.monitor = monitor;
  }

  Iterator<SliceResponse> slice(SliceUpload upload) {
    Script<SliceResponse> script = new Script<>();
    script.sendAll(() -> answer(upload));
    return script;
  }

  private Iterator<SliceResponse> answer(SliceUpload upload) {
    SliceOptions options = upload.options();
    resumption.startAt(options.getFirstBatch());
    ChordError chordError = Requests.chordError(options.getChordError());
    Heights heights = Requests.heights(options);
    Map<String, IndexedModel> byId = find(options.getModelIdsList());
    List<IndexedModel> models = List.copyOf(byId.values());
    Engine engine = admit(models, upload, heights);
    long start = System.nanoTime();
    Slicing slicing = engine.slice(models, upload.takeBodies(), chordError, heights, monitor);
    if (slicing.planes() == 1) {
      // The stack then travels with the layer, and takes no processor from it.
      var unused = slicing.hasNext();
    }
    Script<SliceResponse> script = new Script<>();
    script.sendAll(() -> unsent(1, only -> response().setStack(stack(slicing, heights)).build()));
    script.sendAll(() -> Iterators.concat(transform(slicing, this::messages)));
    script.run(() -> describe(byId, slicing));
    script.send(() -> response().setSummary(finish(start)).build());
    return script;
  }

  private Map<String, IndexedModel> find(List<String> ids) {
    Map<String, IndexedModel> models = new LinkedHashMap<>();
    for (int i = 0; i < ids.size(); i++) {
      String field = "options.model_ids[" + i + "]";
      if (ids.get(i).isEmpty()) {
        throw new BadInputException(field + " is empty; take it from the summary of a build");
      }
      String problem =
          field
              + " names no model that this server holds; build it again, and if it is still not"
              + " found, give the server a larger model cache";
      models.put(
          ids.get(i),
          cache
              .findIndexed(share.owner(), ids.get(i))
              .orElseThrow(
                  () -> new Refusal(Reason.MODEL_NOT_FOUND, problem, "options.model_ids")));
    }
    return models;
  }

  private Engine admit(List<IndexedModel> models, SliceUpload upload, Heights heights) {
    long input = upload.bytes();
    long items = upload.triangles();
    double planes = 0;
    for (IndexedModel indexed : models) {
      input += indexed.model().retainedBytes();
      items += indexed.model().census().struts();
      Box bounds = indexed.model().parts().bounds();
      planes = Math.max(planes, heights.count(bounds.min().z(), bounds.max().z()));
    }
    input += CHECK_BYTES * upload.triangles() + PLANE_BYTES * (long) Math.min(planes, Heights.MOST);
    boolean lengthy = Math.max(1, planes) * (double) items > MUCH_WORK;
    return share.toSlice(input, SWEEP_BYTES * items, lengthy, monitor);
  }

  private static LayerStack.Builder stack(Slicing slicing, Heights heights) {
    LayerStack.Builder stack =
        LayerStack.newBuilder()
            .setDecimals(slicing.grid().decimals())
            .setLayerHeight(heights.step())
            .setPlanes(slicing.planes());
    return slicing.bounds().equals(Box.EMPTY)
        ? stack
        : stack.setBounds(Summaries.box(slicing.bounds()));
  }

  private Iterator<SliceResponse> messages(Layer layer) {
    summary
        .setLayers(summary.getLayers() + 1)
        .setPolygons(summary.getPolygons() + layer.polygonSizes().length)
        .setHoles(summary.getHoles() + layer.contourSizes().length - layer.polygonSizes().length)
        .setPoints(summary.getPoints() + layer.pointCount())
        .setArea(summary.getArea() + layer.area());
    long most = share.limit(Limit.MAX_TRIANGLES);
    if (summary.getPoints() > most) {
      throw Refusal.past(
          Limit.MAX_TRIANGLES,
          most,
          "",
          "the layers have at least " + summary.getPoints() + " points",
          "ask for fewer layers or a coarser chord error");
    }
    return unsent(
        Batches.count(layer), i -> response().setLayer(Batches.message(layer, i, packing)).build());
  }

  /** Of the next few batches, those that the client does not have yet. */
  private Iterator<SliceResponse> unsent(int count, IntFunction<SliceResponse> message) {
    return resumption.unsent(IntStream.range(0, count).iterator(), message::apply);
  }

  private void describe(Map<String, IndexedModel> byId, Slicing slicing) {
    for (var entry : byId.entrySet()) {
      Summary.Builder own = Summary.newBuilder();
      Summaries.addModel(own, entry.getKey(), entry.getValue().model());
      summary.addModels(own.addAllWarnings(slicing.warnings(summary.getModelsCount())));
    }
    summary.addAllWarnings(slicing.warnings());
  }

  private SliceSummary.Builder finish(long startNanos) {
    resumption.finish();
    summary.addStagesBuilder().setStage("slice").setSeconds((System.nanoTime() - startNanos) / 1e9);
    return summary;
  }

  private static SliceResponse.Builder response() {
    return SliceResponse.newBuilder();
  }
}
