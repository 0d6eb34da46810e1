package dev.strutwork.kernels.node;

import dev.strutwork.kernels.cut.OptimalCutting;
import dev.strutwork.kernels.cut.Star;
import dev.strutwork.kernels.gwo.GreyWolf;
import dev.strutwork.kernels.gwo.GreyWolf.Hunt;
import dev.strutwork.kernels.gwo.GreyWolf.Prey;
import dev.strutwork.kernels.space.Hash;
import org.jspecify.annotations.Nullable;

/**
 * Designs node cells. A cell must pass the {@link Certificate} and {@link Fit}; one that fails
 * steps down a ladder:
 *
 * <ol>
 *   <li>optimal cutting, then Grey Wolf optimisation of the cuts and of the corners;
 *   <li>the corners again, with more iterations;
 *   <li>the same with deeper cuts, which leave more room between the circles;
 *   <li>cuts deep enough for a convex hull, with the seed's corners;
 *   <li>no cell, so that the node becomes a knot.
 * </ol>
 *
 * <p>An instance is scratch space for one thread.
 */
final class NodeDesigner {
  private static final Hunt CUTS = new Hunt(0, 1, 0.1f, 12, 3, 1e-4f);
  private static final Hunt SHAPE =
      new Hunt(-0.6f, 0.6f, Knobs.get("spread", 0.06), (int) Knobs.get("its", 8), 3, 0.003f);
  private static final Hunt LONG_SHAPE = new Hunt(-0.6f, 0.6f, 0.12f, 48, 12, 0.001f);
  private static final int PINNING_ROUNDS = (int) Knobs.get("pinr", 3);
private static final double SEED_STRICTNESS = Knobs.get("strict", 1.2);
private static final double DEEPER = 1.12;

  private final GreyWolf pack = new GreyWolf();
  private final CutObjective cutObjective = new CutObjective();
  private ShapeObjective shapeObjective = new ShapeObjective(0);
  Sketch last, first;
  private int cutIterations;
  private int shapeIterations;

  /** The cell of a node with two or more struts, or null if no rung gives one. */
  @Nullable NodeCell design(Star star, NodeStyle style) {
    NodeCell joint = star.degree() == 2 ? DirectCells.joint(star) : null;
    if (joint != null) {
      return joint;
    }
    cutIterations = 0;
    shapeIterations = 0;
    if (style != NodeStyle.OPTIMAL) {
      return hull(star, style);
    }
    long key = star.key();
    double[] cuts = OptimalCutting.cuts(star);
    Layout layout = layOut(star, cuts);
    if (layout == null) {
      return null;
    }
    cutObjective.load(layout, cuts);
    Prey extra = pack.minimise(cutObjective, CUTS, key);
    cutIterations = extra.iterations();
    double[] deeper = new double[cuts.length];
    for (int i = 0; i < cuts.length; i++) {
      cuts[i] += extra.position()[i] * star.largestRadius();
      deeper[i] = DEEPER * cuts[i];
    }
    Sketch seed = seed(layOut(star, cuts));
NodeCell cell = optimise(seed, SHAPE, key, Rung.GWO);
    if (cell == null) {
      cell = optimise(seed, LONG_SHAPE, key, Rung.GWO_MORE_ITERATIONS);
    }
    if (cell == null) {
      cell = optimise(seed(layOut(star, deeper)), LONG_SHAPE, key, Rung.GWO_DEEPER_CUTS);
    }
    return cell == null ? hull(star, NodeStyle.HULL) : cell;
  }

  private @Nullable NodeCell hull(Star star, NodeStyle style) {
    double[] cuts =
        style == NodeStyle.CHOCC ? HullCuts.coSpherical(star) : HullCuts.combinatorial(star);
    Sketch sketch = fitsArms(star, cuts) ? Hulls.of(star, cuts) : null;
    return sketch != null
            && Certificate.holds(sketch)
            && (style == NodeStyle.CHOCC || Fit.holds(sketch))
        ? new NodeCell(sketch, Rung.HULL, cutIterations, shapeIterations)
        : null;
  }

  private static boolean fitsArms(Star star, double[] cuts) {
    for (int i = 0; i < cuts.length; i++) {
      if (!(cuts[i] < star.arm(i).length())) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Layout layOut(Star star, double[] cuts) {
    return fitsArms(star, cuts) ? Layout.of(star, cuts) : null;
  }

  /** The seed of a layout, with pits added wherever it strays from the true union. */
  private static @Nullable Sketch seed(@Nullable Layout layout) {
    Sketch sketch = null;
    for (int round = 0; layout != null; round++) {
      sketch = new Sketch(layout, Seed.angles(layout));
      layout = round < PINNING_ROUNDS ? layout.pinned(Fit.misfits(sketch, SEED_STRICTNESS)) : null;
    }
    return sketch;
  }

  private @Nullable NodeCell optimise(@Nullable Sketch seed, Hunt hunt, long key, Rung rung) {
    if (seed == null) {
      return null;
    }
    Layout layout = seed.layout();
    CornerTable table = CornerTable.of(layout, seed.angles());
    if (shapeObjective.capacity() < table.rows()) {
      shapeObjective = new ShapeObjective(Math.max(160, table.rows()));
    }
    shapeObjective.load(table);
    Prey prey = pack.minimise(shapeObjective, hunt, Hash.mix(key, shapeIterations));
    shapeIterations += prey.iterations();
    return accept(layout, CornerTable.angles(layout, seed.angles(), prey.position()), rung);
  }

  private @Nullable NodeCell accept(Layout layout, float[] angles, Rung rung) {
    Sketch sketch = new Sketch(layout, angles);
    last = sketch;
    if (rung == Rung.GWO) first = sketch;
    return Certificate.holds(sketch) && Fit.holds(sketch)
        ? new NodeCell(sketch, rung, cutIterations, shapeIterations)
        : null;
  }
}
