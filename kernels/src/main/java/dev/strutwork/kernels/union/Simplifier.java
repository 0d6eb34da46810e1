package dev.strutwork.kernels.union;

import static dev.strutwork.kernels.remesh.HalfEdges.next;
import static dev.strutwork.kernels.remesh.HalfEdges.previous;

import dev.strutwork.kernels.remesh.HalfEdges;
import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.Tolerances;
import dev.strutwork.kernels.space.Vec3;
import java.util.BitSet;

/**
 * Removes the slivers that float32 cannot hold, and the detail that the chord error does not need,
 * by collapsing and flipping edges.
 *
 * <p>Each triangle remembers the face that it came from. It must keep its vertices within that
 * face's slack of its plane, and keep facing the same way, so errors never add up.
 */
final class Simplifier {
  /** Grains. The slack of every face, so that a sliver can always go. */
  private static final double LEAST_SLACK = 2 * Tolerances.SLIVER;

  /** The cosine of the most that a triangle may lean from its face. */
  private static final double LEAN = dev.strutwork.kernels.node.Knobs.get("lean", 0.7);

  /** Faces that meet with a cosine below this form a narrow wedge, which has no room to give. */
  private static final double WEDGE = dev.strutwork.kernels.node.Knobs.get("wedge", -0.8);

  private static final int MOST_ROUNDS = 8;

  private final Scene scene;
  private final Rounding vertices;
  private final HalfEdges mesh;
  private final int[] faces;
  private final double[] slacks;
  private final IntList fan = new IntList();
  private final IntList keptFan = new IntList();
  private BitSet touched = new BitSet();

  /** Works in place on a surface, given the slack of each face. */
  Simplifier(Scene scene, Surface surface, double[] slacks) {
    this.scene = scene;
    this.vertices = surface.vertices();
    this.mesh = surface.mesh();
    this.faces = surface.faces();
    this.slacks = slacks;
  }

  void run() {
    touched.set(0, mesh.vertexCount());
    for (int round = 0; round < MOST_ROUNDS && !touched.isEmpty(); round++) {
      BitSet due = touched;
      touched = new BitSet();
      for (int vertex = due.nextSetBit(0); vertex >= 0; vertex = due.nextSetBit(vertex + 1)) {
        if (!vertices.shared(vertex)) {
          tryRemoving(vertex);
        }
      }
      for (int h = 0; h < mesh.size(); h += 3) {
        if (mesh.alive(h)
            && (due.get(mesh.from(h)) || due.get(mesh.to(h)) || due.get(mesh.apex(h)))
            && soundness(h) < 1) {
          tryFlipping(h);
        }
      }
    }
  }

  /** Collapses a vertex into its nearest neighbour that will do. */
  private void tryRemoving(int vertex) {
    mesh.fan(vertex, fan);
    int best = -1;
    double shortest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < fan.size(); i++) {
      int h = fan.get(i);
      double length = squaredLength(h);
      if (length < shortest && mayCollapse(h)) {
        best = h;
        shortest = length;
      }
    }
    if (best >= 0) {
      for (int i = 0; i < fan.size(); i++) {
        touched.set(mesh.to(fan.get(i)));
      }
      mesh.collapse(best, mesh.to(best), fan);
    }
  }

  private boolean mayCollapse(int h) {
    int kept = mesh.to(h);
    double least = LEAST_SLACK * vertices.grains[kept];
    boolean coarse = false;
    for (int i = 0; i < fan.size(); i++) {
      int face = faces[fan.get(i) / 3];
      double error = error(face, kept);
      if (error > least) {
        if (error > slacks[face]) {
          return false;
        }
        coarse = true;
      }
    }
    int unsound = 0;
    for (int i = 0; i < fan.size(); i++) {
      int g = fan.get(i);
      if (mesh.to(g) != kept && mesh.apex(g) != kept) {
        double after = soundness(faces[g / 3], kept, mesh.to(g), mesh.apex(g));
        if (after < 1 && (coarse || after < -1)) {
          return false;
        }
        if (mesh.to(g) != mesh.apex(h) && vertices.onBorder(kept, mesh.to(g))) {
          return false;
        }
        unsound += after < 1 ? 1 : 0;
      }
    }
    for (int i = 0; unsound > 0 && i < fan.size(); i++) {
      unsound -= soundness(fan.get(i)) < 1 ? 1 : 0;
    }
    return unsound <= 0 && !(coarse && inWedge(kept)) && mesh.canCollapse(h, kept, fan);
  }

  private boolean inWedge(int kept) {
    mesh.fan(kept, keptFan);
    for (int i = 0; i < fan.size(); i++) {
      Vec3 normal = scene.normal(faces[fan.get(i) / 3]);
      for (int j = 0; j < keptFan.size(); j++) {
        if (normal.dot(scene.normal(faces[keptFan.get(j) / 3])) < WEDGE) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Flips the longest edge of an unsound triangle, which hands its area to the neighbour's face.
   */
  private void tryFlipping(int first) {
    int h = first;
    for (int g = first + 1; g < first + 3; g++) {
      h = squaredLength(g) > squaredLength(h) ? g : h;
    }
    int twin = mesh.twin(h);
    if (twin < 0) {
      return;
    }
    int apex = mesh.apex(h);
    int opposite = mesh.apex(twin);
    int face = faces[twin / 3];
    if (apex == opposite
        || error(face, apex) > Math.max(slacks[face], LEAST_SLACK * vertices.grains[apex])
        || vertices.onBorder(apex, opposite)
        || mesh.adjacent(apex, opposite)) {
      return;
    }
    double before = Math.min(soundness(h), soundness(twin));
    double after =
        Math.min(
            soundness(face, opposite, mesh.to(h), apex),
            soundness(face, apex, mesh.from(h), opposite));
    if (after > before) {
      touched.set(mesh.from(h));
      touched.set(mesh.to(h));
      touched.set(apex);
      touched.set(opposite);
      mesh.flip(h);
      faces[h / 3] = face;
    }
  }

  private double error(int face, int vertex) {
    float[] p = vertices.positions;
    return Math.abs(scene.height(face, p[3 * vertex], p[3 * vertex + 1], p[3 * vertex + 2]));
  }

  private double squaredLength(int h) {
    Vec3 edge = vertices.point(mesh.to(h)).minus(vertices.point(mesh.from(h)));
    return edge.dot(edge);
  }

  private double soundness(int h) {
    return soundness(faces[h / 3], mesh.from(h), mesh.from(next(h)), mesh.from(previous(h)));
  }

  private double soundness(int face, int a, int b, int c) {
    double grain = max(vertices.grains[a], max(vertices.grains[b], vertices.grains[c]));
    return soundness(
        scene,
        face,
        vertices.point(b).minus(vertices.point(a)),
        vertices.point(c).minus(vertices.point(a)),
        grain);
  }

  /**
   * A triangle's height as seen on its face, in slivers, and negative if it is turned over. One
   * that leans too far scores below 1, and below -1 if it is too big to be put down to rounding.
   */
  static double soundness(Scene scene, int face, Vec3 ab, Vec3 ac, double grain) {
    Vec3 bc = ac.minus(ab);
    Vec3 normal = ab.cross(ac);
    double longest = max(ab.dot(ab), max(ac.dot(ac), bc.dot(bc)));

    double facing = normal.dot(scene.normal(face));
    double height = longest == 0 ? 0 : facing / (Math.sqrt(longest) * grain * Tolerances.SLIVER);
    return height >= 1 && facing * facing < LEAN * LEAN * normal.dot(normal)
        ? 1 - height / 2
        : height;
  }

  private static double max(double a, double b) {
    return a > b ? a : b;
  }
}
