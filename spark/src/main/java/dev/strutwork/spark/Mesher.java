package dev.strutwork.spark;

import dev.strutwork.kernels.Engine;
import dev.strutwork.kernels.brep.Parts;
import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.kernels.mesh.Tessellation;
import dev.strutwork.kernels.mesh.TriangleBatch;
import dev.strutwork.kernels.model.Model;
import dev.strutwork.kernels.node.NodeStyle;
import dev.strutwork.kernels.space.Box;
import dev.strutwork.kernels.space.ChordError;
import dev.strutwork.kernels.space.Fineness;
import dev.strutwork.kernels.tile.Claim;
import dev.strutwork.kernels.tile.Counts;
import dev.strutwork.kernels.tile.Excerpt;
import dev.strutwork.kernels.tile.Fragment;
import dev.strutwork.kernels.tile.Frame;
import dev.strutwork.kernels.tile.Share;
import dev.strutwork.kernels.tile.TileMap;
import dev.strutwork.kernels.work.Monitor;
import java.io.IOException;
import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.TaskCompletionListener;

/** Runs the kernels in a task. Its results are those of the product, and then a {@link Report}. */
record Mesher(int solid, Broadcast<Frame> frame, Settings settings, Product product)
    implements Serializable {

  /** The options that decide the triangles. */
  record Settings(NodeStyle style, double chordError, boolean relative, double longestEdge)
      implements Serializable {

    Fineness fineness() {
      return new Fineness(new ChordError(chordError, relative), longestEdge);
    }
  }

  /** What one task found. */
  record Report(Counts counts, Bounds bounds, List<String> warnings) implements Serializable {}

  /** One of the knots that leave a tile. */
  record Crossing(long id, Fragment fragment) implements Serializable {}

  Iterator<Serializable> tile(TileMap map, int tile, Excerpt halo) throws IOException {
    return run(
        "tile",
        tile,
        TaskContext.get().cpus(),
        builder -> Share.ofTile(map, tile, halo, frame.value(), builder));
  }

  /** One knot may be most of a job, so it gets all the cores of its executor. */
  Iterator<Serializable> knots(int tile, Claim claim) throws IOException {
    int cores = Runtime.getRuntime().availableProcessors();
    return run(
        "knots",
        tile,
        SparkEnv.get().conf().getInt("spark.executor.cores", cores),
        builder -> Share.ofKnots(claim, frame.value(), builder));
  }

  private Iterator<Serializable> run(
      String kind, int tile, int threads, Function<Function<Lattice, Model>, Share> sharer)
      throws IOException {
    TaskContext task = TaskContext.get();
    Engine engine = new Engine(threads);
    task.addTaskCompletionListener((TaskCompletionListener) ended -> engine.close());
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return task.isInterrupted();
          }
        };
    Share share = sharer.apply(lattice -> engine.build(lattice, settings.style(), monitor));
    Tessellation<TriangleBatch> mesh =
        share.naming(
            () -> engine.tessellate(share.model(), settings.fineness(), share::has, monitor));
    String name = String.format(Locale.ROOT, "solid-%d-%s-%05d", solid, kind, tile);
    Iterator<? extends Serializable> made = product.take(solid, name, triangles(share, mesh));
    List<Supplier<Iterator<? extends Serializable>>> results =
        List.of(
            () -> made,
            () -> crossings(tile, share.fragments()),
            () -> List.of(report(name, share, mesh)).iterator());
    return Rdds.flatten(results.iterator(), Supplier::get);
  }

  private static Iterator<Triangles> triangles(Share share, Tessellation<TriangleBatch> mesh) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return share.naming(mesh::hasNext);
      }

      @Override
      public Triangles next() {
        TriangleBatch batch = share.naming(mesh::next);
        return new Triangles(batch.positions(), batch.triangles());
      }
    };
  }

  private static Iterator<Crossing> crossings(int tile, List<Fragment> fragments) {
    return IntStream.range(0, fragments.size())
        .mapToObj(i -> new Crossing(Knots.id(tile, i), fragments.get(i)))
        .iterator();
  }

  private static Report report(String name, Share share, Tessellation<TriangleBatch> mesh) {
    Parts parts = share.model().parts();
    Box bounds =
        IntStream.range(0, parts.size())
            .filter(share::has)
            .mapToObj(parts::box)
            .reduce(Box.EMPTY, Box::union);
    // A task with no triangles ends its warnings by saying so, which is no news.
    List<String> warnings =
        mesh.warnings().stream()
            .filter(warning -> !warning.startsWith("the mesh is empty"))
            .map(warning -> name + ": " + warning)
            .toList();
    return new Report(share.counts(), Bounds.of(bounds), warnings);
  }
}
