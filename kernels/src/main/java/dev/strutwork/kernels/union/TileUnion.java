package dev.strutwork.kernels.union;

import dev.strutwork.kernels.graph.ClipSurface;
import dev.strutwork.kernels.space.Box;
import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.Placement;
import dev.strutwork.kernels.space.Vec3;
import dev.strutwork.kernels.verify.Intersections;
import java.util.Arrays;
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

  private final Scene scene;
  private final Skeleton skeleton;
  private final Facets facets;
  private final BitSet atFault = new BitSet();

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
      Placement placement,
      @Nullable ClipSurface clip,
      int[] clipTriangles,
      @Nullable Box tile,
      Vec3 origin) {}

  /** A patch, or else the polytopes at fault. */
  public record Outcome(@Nullable Patch patch, int[] atFault) {}

  private TileUnion(Job job) {
    ClipSurface clip = job.clip();
    List<Solid> solids = job.solids();
    scene =
        new Scene(
            solids.stream().map(Solid::polytope).toList(),
            clip == null ? null : new Scene.Clip(clip, job.placement(), job.clipTriangles()),
            job.tile());
    Vec3[] anchors =
        solids.stream().map(solid -> job.placement().apply(solid.anchor())).toArray(Vec3[]::new);
    skeleton =
        new Skeleton(
            scene,
            new Visibility(
                scene, anchors, i -> clip == null || clip.keeps(solids.get(i).anchor())));
    facets = new Facets(scene, skeleton);
  }

  public static Outcome of(Job job) {
    TileUnion union = new TileUnion(job);
    Patch patch = union.finish(job.origin());
    return new Outcome(patch, patch == null ? union.atFault.stream().toArray() : new int[0]);
  }

  private @Nullable Patch finish(Vec3 origin) {
    for (int i = 0; i < facets.broken.size(); i++) {
      blameFace(facets.broken.get(i));
    }
    if (!facets.broken.isEmpty()) {
      Stats.count("broken");
      return null;
    }
    Shells shells = new Shells(scene, skeleton, facets, origin);
    IntList corners = new IntList(facets.triangles.size());
    IntList sources = new IntList(facets.faces.size());
    for (int t = 0; t < facets.faces.size(); t++) {
      if (!shells.isSpurious(shells.of(facets.triangles.get(3 * t)))) {
        corners.add(
            facets.triangles.get(3 * t),
            facets.triangles.get(3 * t + 1),
            facets.triangles.get(3 * t + 2));
        sources.add(facets.faces.get(t));
      }
    }
    Rounding vertices = new Rounding(scene, skeleton);
    HalfEdges raw = new HalfEdges(corners.toArray(), skeleton.vertexCount());
    IntList faults = new IntList();
    checkBorders(raw, vertices, faults);
    if (faults.isEmpty() && scene.tile != null) {
      Seam.tidy(raw, vertices, faults);
    }
    if (!faults.isEmpty()) {
      Stats.count("seam");
      blame(faults, raw, sources.toArray());
      return null;
    }
    Stats.add("raw", sources.size());
    BitSet exact = new BitSet();
    for (int attempt = 0; attempt < MOST_SIMPLIFICATIONS; attempt++) {
      Stats.count("simplify" + attempt);
      HalfEdges mesh = new HalfEdges(raw);
      int[] faces = sources.toArray();
      new Simplifier(scene, vertices, mesh, faces, exact).run();
      faults.clear();
      checkBorders(mesh, vertices, faults);
      checkIntersections(mesh, vertices, faults);
      if (faults.isEmpty()) {
        return patch(mesh, faces, vertices, shells);
      }
      if (Boolean.getBoolean("dbg") && attempt > 0) {
        System.out.println("faults " + faults.size());
        for (int i = 0; i < Math.min(4, faults.size()); i++) {
          int t = faults.get(i), f = faces[t], so = scene.solidOf[f];
          double g = vertices.grains[mesh.from(3 * t)];
          Vec3 o = vertices.point(mesh.from(3 * faults.get(0)));
          System.out.println(
              "  s"
                  + so
                  + " f"
                  + (f - scene.firstFace[so])
                  + " n"
                  + scene.normal(f)
                  + " "
                  + mesh.from(3 * t)
                  + vertices.point(mesh.from(3 * t)).minus(o).times(1 / g)
                  + mesh.to(3 * t)
                  + vertices.point(mesh.to(3 * t)).minus(o).times(1 / g)
                  + mesh.apex(3 * t)
                  + vertices.point(mesh.apex(3 * t)).minus(o).times(1 / g));
        }
      }
      atFault.clear();
      blame(faults, mesh, faces);
      int before = exact.cardinality();
      exact.or(atFault);
      if (exact.cardinality() == before) {
        break;
      }
    }
    Stats.count("intersect");
    return null;
  }

  /** An edge must be open just if it lies in a wall or on a ring, and otherwise have one twin. */
  private static void checkBorders(HalfEdges mesh, Rounding vertices, IntList faults) {
    for (int h = 0; h < mesh.size(); h++) {
      if (mesh.alive(h)) {
        int twin = mesh.twin(h);
        if ((twin < 0) != vertices.onBorder(mesh.from(h), mesh.to(h))
            || (twin >= 0 && mesh.twin(twin) != h)) {
          faults.add(h / 3);
        }
      }
    }
  }

  private static void checkIntersections(HalfEdges mesh, Rounding vertices, IntList faults) {
    IntList corners = new IntList(mesh.size());
    IntList numbers = new IntList(mesh.size() / 3);
    for (int h = 0; h < mesh.size(); h += 3) {
      if (mesh.alive(h)) {
        corners.add(mesh.from(h), mesh.to(h), mesh.apex(h));
        numbers.add(h / 3);
      }
    }
    for (int t : Intersections.find(vertices.positions, corners.toArray())) {
      faults.add(numbers.get(t));
    }
  }

  private void blame(IntList triangles, HalfEdges mesh, int[] faces) {
    for (int i = 0; i < triangles.size(); i++) {
      int t = triangles.get(i);
      int solid = scene.solidOf[faces[t]];
      if (scene.isPolytope(solid)) {
        atFault.set(solid);
      } else if (mesh.alive(3 * t)) {
        for (int h = 3 * t; h < 3 * t + 3; h++) {
          atFault.set(nearestPolytope(skeleton.point(mesh.from(h))));
        }
      } else {
        blameFace(faces[t]);
      }
    }
  }

  /** The clipping mesh cannot be facetted anew, so its faults go to the polytopes on them. */
  private void blameFace(int face) {
    if (scene.isPolytope(scene.solidOf[face])) {
      atFault.set(scene.solidOf[face]);
      return;
    }
    IntList edges = skeleton.edges();
    for (int i = 0; i < edges.size(); i += 3) {
      if (edges.get(i) == face) {
        atFault.set(nearestPolytope(skeleton.point(edges.get(i + 1))));
      }
    }
  }

  /** The polytope whose surface is nearest to a point, by the highest of its planes. */
  private int nearestPolytope(Vec3 p) {
    int nearest = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int solid = 0; solid < scene.clipSolid; solid++) {
      double highest = Double.NEGATIVE_INFINITY;
      for (int face = scene.firstFace[solid];
          face < scene.firstFace[solid + 1] && highest < least;
          face++) {
        highest = Math.max(highest, scene.height(face, p.x(), p.y(), p.z()));
      }
      if (Math.abs(highest) < least) {
        least = Math.abs(highest);
        nearest = solid;
      }
    }
    return nearest;
  }

  private Patch patch(HalfEdges mesh, int[] faces, Rounding vertices, Shells shells) {
    int[] renumbered = new int[mesh.vertexCount()];
    Arrays.fill(renumbered, -1);
    IntList used = new IntList();
    IntList triangles = new IntList(mesh.size());
    for (int h = 0; h < mesh.size(); h++) {
      if (mesh.alive(h)) {
        if (renumbered[mesh.from(h)] < 0) {
          renumbered[mesh.from(h)] = used.size();
          used.add(mesh.from(h));
        }
        triangles.add(renumbered[mesh.from(h)]);
      }
    }
    IntList seams = new IntList();
    for (int h = 0; h < mesh.size(); h++) {
      if (mesh.alive(h)
          && mesh.twin(h) < 0
          && (vertices.walls[mesh.from(h)] & vertices.walls[mesh.to(h)]) != 0) {
        int solid = scene.solidOf[faces[h / 3]];
        seams.add(
            renumbered[mesh.from(h)], renumbered[mesh.to(h)], scene.isPolytope(solid) ? solid : -1);
      }
    }
    float[] positions = new float[3 * used.size()];
    long[] ringIds = new long[used.size()];
    int[] shellOf = new int[used.size()];
    for (int i = 0; i < used.size(); i++) {
      System.arraycopy(vertices.positions, 3 * used.get(i), positions, 3 * i, 3);
      ringIds[i] = vertices.ringIds[used.get(i)];
      shellOf[i] = shells.of(used.get(i));
    }
    return new Patch(
        positions, ringIds, shellOf, triangles.toArray(), seams.toArray(), shells.all());
  }
}
