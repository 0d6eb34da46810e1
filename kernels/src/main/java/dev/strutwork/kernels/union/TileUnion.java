package dev.strutwork.kernels.union;

import dev.strutwork.kernels.graph.ClipSurface;
import dev.strutwork.kernels.remesh.HalfEdges;
import dev.strutwork.kernels.space.Box;
import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.Placement;
import dev.strutwork.kernels.space.Resolution;
import dev.strutwork.kernels.space.Vec3;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The union of convex polytopes, clipped, within one tile, as a mesh that is valid in float32.
 *
 * <p>The union is found in double precision on the assumption of general position, then rounded,
 * simplified, and checked with exact predicates. Nothing unchecked is returned. The ladder:
 *
 * <ol>
 *   <li>simplify within the polytopes' slack;
 *   <li>if triangles then intersect, simplify again with no slack for the polytopes at fault;
 *   <li>if they still do, or loops do not close, name those polytopes, for the caller to facet
 *       anew.
 * </ol>
 */
public final class TileUnion {
  private static final int MOST_SIMPLIFICATIONS = 4;

  private TileUnion() {}

  /** A polytope, and a point inside it in the lattice's frame. */
  public record Solid(Polytope polytope, Vec3 anchor) {}

  /**
   * What to unite.
   *
   * @param clipTriangles in rising order, and among them all that touch a polytope
   * @param tile its bounds must be float32 values; null for all of space
   * @param origin the point about which volumes are measured
   */
  public record Job(
      List<Solid> solids,
      Resolution resolution,
      @Nullable ClipSurface clip,
      int[] clipTriangles,
      @Nullable Box tile,
      Vec3 origin) {}

  /** A patch, or else the polytopes at fault. */
  public record Outcome(@Nullable Patch patch, BitSet atFault) {}

  public static Outcome of(Job job) {
    ClipSurface clip = job.clip();
    List<Solid> solids = job.solids();
    Placement placement = job.resolution().placement();
    Scene scene =
        new Scene(
            solids.stream().map(Solid::polytope).toList(),
            clip == null ? null : new Scene.Clip(clip, placement, job.clipTriangles()),
            job.tile());
    Vec3[] anchors =
        solids.stream().map(solid -> placement.apply(solid.anchor())).toArray(Vec3[]::new);
    Skeleton skeleton =
        new Skeleton(
            scene,
            new Visibility(
                scene, anchors, i -> clip == null || clip.keeps(solids.get(i).anchor())));
    Facets facets = new Facets(scene, skeleton);
    if (!facets.broken.isEmpty()) {
      return new Outcome(null, Blame.forFaces(scene, skeleton, facets.broken));
    }
    Shells shells = new Shells(scene, skeleton, facets, job.origin());
    Surface raw = round(scene, skeleton, facets, shells);
    IntList faults = new IntList();
    raw.checkBorders(faults);
    if (faults.isEmpty() && scene.tile != null) {
      Seam.tidy(raw.mesh(), raw.vertices(), faults);
    }
    if (faults.isEmpty()) {
      return simplify(scene, raw, shells, job.resolution());
    }
    Surface untidied = round(scene, skeleton, facets, shells);
    return new Outcome(null, Blame.forTriangles(scene, untidied, faults));
  }

  private static Surface round(Scene scene, Skeleton skeleton, Facets facets, Shells shells) {
    IntList corners = new IntList(facets.triangles.size());
    IntList faces = new IntList(facets.faces.size());
    for (int t = 0; t < facets.faces.size(); t++) {
      if (!shells.isSpurious(shells.of(facets.triangles.get(3 * t)))) {
        corners.add(
            facets.triangles.get(3 * t),
            facets.triangles.get(3 * t + 1),
            facets.triangles.get(3 * t + 2));
        faces.add(facets.faces.get(t));
      }
    }
    return new Surface(
        new Rounding(scene, skeleton),
        new HalfEdges(corners.toArray(), skeleton.vertexCount()),
        faces.toArray());
  }

  private static Outcome simplify(Scene scene, Surface raw, Shells shells, Resolution resolution) {
    BitSet exact = new BitSet();
    Surface earlier = null;
    IntList earlierFaults = new IntList();
    for (int attempt = 1; ; attempt++) {
      double[] slacks = new double[scene.faceCount()];
      for (int face = 0; face < scene.firstFace[scene.clipSolid]; face++) {
        slacks[face] =
            exact.get(scene.solidOf[face]) ? 0 : scene.polytopes.get(scene.solidOf[face]).slack;
      }
      Surface surface = raw.copy();
      new Simplifier(scene, surface, slacks).run();
      if (resolution.limitsEdges()) {
        surface = surface.refined(scene, slacks, resolution.longestEdge());
      }
      IntList faults = new IntList();
      surface.checkBorders(faults);
      if (earlier == null || resolution.limitsEdges()) {
        surface.checkIntersections(faults);
      } else {
        surface.checkIntersections(earlier, earlierFaults, faults);
      }
      if (faults.isEmpty()) {
        return new Outcome(surface.toPatch(scene, shells), new BitSet());
      }
      BitSet atFault = Blame.forTriangles(scene, surface, faults);
      int before = exact.cardinality();
      exact.or(atFault);
      if (exact.cardinality() == before || attempt == MOST_SIMPLIFICATIONS) {
        return new Outcome(null, atFault);
      }
      earlier = surface;
      earlierFaults = faults;
    }
  }
}
