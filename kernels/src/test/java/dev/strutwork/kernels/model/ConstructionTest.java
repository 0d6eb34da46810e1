package dev.strutwork.kernels.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strutwork.kernels.brep.Parts;
import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.kernels.gwo.Backend;
import dev.strutwork.kernels.mesh.LentBatch;
import dev.strutwork.kernels.mesh.Tessellation;
import dev.strutwork.kernels.mesh.TriangleBatch;
import dev.strutwork.kernels.node.CellStore;
import dev.strutwork.kernels.node.NodeStyle;
import dev.strutwork.kernels.node.Recipe;
import dev.strutwork.kernels.sample.Frame;
import dev.strutwork.kernels.sample.Trial;
import dev.strutwork.kernels.space.Box;
import dev.strutwork.kernels.space.ChordError;
import dev.strutwork.kernels.space.Fineness;
import dev.strutwork.kernels.space.Hash;
import dev.strutwork.kernels.space.Vec3;
import dev.strutwork.kernels.work.Budget;
import dev.strutwork.kernels.work.Monitor;
import dev.strutwork.kernels.work.SpillException;
import dev.strutwork.kernels.work.Workers;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConstructionTest {
  private static final ForkJoinPool POOL = new ForkJoinPool(2);
  private static final Workers WORKERS = new Workers(POOL, Monitor.NONE);
  private static final Fineness COARSE = Fineness.of(ChordError.shareOfRadius(0.1));
  private static final Lattice BLOCK = Frame.grid(6, 0.08, 0.1).lattice();

  @Property(tries = 25, seed = "8", shrinking = ShrinkingMode.OFF)
  void smallTilesGiveTheTrianglesOfOne(@ForAll long seed) {
    Trial trial = Trial.of(seed);
    Construction whole = begin(trial.lattice(), trial.style(), Integer.MAX_VALUE, WORKERS);
    Construction tiled = begin(trial.lattice(), trial.style(), 1, WORKERS);

    assertThat(triangles(asBuilt(tiled))).isEqualTo(triangles(asBuilt(whole)));
    assertThat(tiled.finish().census()).isEqualTo(whole.finish().census());
  }

  @Test
  void tilesMeshedAsTheyAreBuiltGiveTheBatchesOfTheFinishedModel() {
    Construction construction = begin(BLOCK, NodeStyle.OPTIMAL, 200, WORKERS);
    List<TriangleBatch> early = asBuilt(construction);

    assertThat(construction.parts().tiles()).hasSizeGreaterThan(5);
    assertThat(digests(early)).isEqualTo(digests(again(construction.finish())));
  }

  @Test
  void theFirstTileIsAtTheBottomOfThePlateAndLeavesTheTopUndesigned() {
    Lattice flipped =
        Frame.grid(6, 0.08, 0.1).placed(1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1, 6).lattice();
    Construction construction = begin(flipped, NodeStyle.OPTIMAL, 200, WORKERS);
    construction.next();
    Parts parts = construction.parts();

    assertThat(parts.size()).isPositive();
    assertThat(parts.bounds().max().z()).isLessThan(3.5);
    assertThat(IntStream.range(0, 343).filter(parts.partition().cells()::has))
        .isNotEmpty()
        .allMatch(node -> parts.partition().graph().position(node).z() > 1.5);
  }

  @Test
  void cellsPastTheBudgetGoToDiskAndComeBackTheSame(@TempDir Path folder) {
    Construction spilling = begin(BLOCK, NodeStyle.OPTIMAL, 200, within(20_000, folder));
    List<TriangleBatch> early = asBuilt(spilling);
    Model spilled = spilling.finish();
    Model resident = begin(BLOCK, NodeStyle.OPTIMAL, 200, WORKERS).finish();
    CellStore cells = spilled.parts().partition().cells();

    assertThat(cells.residentBytes()).isLessThanOrEqualTo(20_000);
    assertThat(cells.spilledBytes()).isGreaterThan(200_000);
    assertThat(spilled.census()).isEqualTo(resident.census());
    assertThat(digests(early))
        .isEqualTo(digests(again(resident)))
        .isEqualTo(digests(again(spilled)));
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aFolderThatCannotBeWrittenIsNamed(@TempDir Path folder) {
    Construction construction =
        begin(BLOCK, NodeStyle.OPTIMAL, 200, within(0, folder.resolve("gone")));

    assertThatThrownBy(construction::finish)
        .isInstanceOf(SpillException.class)
        .hasMessageContaining(folder.resolve("gone") + " (the folder does not exist)");
  }

  private static Workers within(long bytes, Path folder) {
    Budget small =
        new Budget() {
          @Override
          public long cellBytes() {
            return bytes;
          }

          @Override
          public Path spillFolder() {
            return folder;
          }
        };
    return new Workers(
        POOL,
        new Monitor() {
          @Override
          public Budget budget() {
            return small;
          }
        });
  }

  private static Construction begin(Lattice lattice, NodeStyle style, int tile, Workers workers) {
    return new Construction(lattice, style, Recipe.WHOLE, Backend.CPU, workers, tile);
  }

  private static List<TriangleBatch> asBuilt(Construction construction) {
    return drain(
        new Tessellation<>(
            construction.parts(),
            construction,
            part -> true,
            COARSE,
            Box.ALL,
            LentBatch::copy,
            WORKERS));
  }

  private static List<TriangleBatch> again(Model model) {
    return drain(Tessellation.of(model.parts(), COARSE, Box.ALL, WORKERS));
  }

  private static List<TriangleBatch> drain(Tessellation<TriangleBatch> mesh) {
    List<TriangleBatch> batches = new ArrayList<>();
    mesh.forEachRemaining(batches::add);
    return batches;
  }

  /** A hash of each triangle's corners, sorted. */
  private static long[] triangles(List<TriangleBatch> batches) {
    return batches.stream().flatMapToLong(ConstructionTest::hashes).sorted().toArray();
  }

  /** A hash of each batch's triangles and ids, in order. */
  private static List<Long> digests(List<TriangleBatch> batches) {
    return batches.stream()
        .map(b -> LongStream.concat(hashes(b), LongStream.of(b.vertexIds())).reduce(0, Hash::mix))
        .toList();
  }

  private static LongStream hashes(TriangleBatch batch) {
    return IntStream.range(0, batch.triangles().length / 3)
        .mapToLong(
            t -> {
              long hash = 0;
              for (int c = 3 * t; c < 3 * t + 3; c++) {
                hash = Hash.with(hash, Vec3.at(batch.positions(), batch.triangles()[c]));
              }
              return hash;
            });
  }
}
