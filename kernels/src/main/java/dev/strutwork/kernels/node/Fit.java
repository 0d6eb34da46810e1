package dev.strutwork.kernels.node;

import dev.strutwork.kernels.cut.Arm;
import dev.strutwork.kernels.cut.Star;
import dev.strutwork.kernels.space.Tolerances;
import dev.strutwork.kernels.space.Triangle;
import dev.strutwork.kernels.space.Vec3;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks that a cell stays near the true union: it neither bulges from it nor dents it. */
final class Fit {
  /** Radii. A piece of a face this small is judged by its corners. */
  private static final double FINEST = 0.15;

  /** A cosine. At a wider angle, a point that is deep in an arm is about as deep in the ball. */
  private static final double FACING = 0.4;

  /** The values of one arm in {@link #cores}. */
  private static final int CORE = 5;

  private final Star star;
  private final Arm[] arms;
  private final double finest;
  private final double dent;
  private final double bulge;

  /**
   * The radius of the ball that no face may enter. It is that of the thickest arm even where the
   * node has no sphere, since the arm's flat end reaches so far.
   */
  private final double core;

  /**
   * The arms that end on the face at hand, which are usually the nearest; the degree is the ball.
   */
  private final int[] owners = new int[3];

  /** For each arm its axis, and the radius and slope of the core that no face may enter. */
  private final double[] cores;

  /** A bit for each arm that the quad at hand may dent, counting modulo 64. */
  private long candidates;

  private Fit(Star star, double strictness) {
    this.star = star;
    arms = star.arms().toArray(new Arm[0]);
    finest = FINEST * star.smallestRadius();
    dent = (star.degree() == 2 ? Tolerances.JOINT_DENT : Tolerances.CELL_DENT) / strictness;
    bulge = Tolerances.CELL_BULGE / strictness;
    core = (1 - dent) * star.largestRadius();
    cores = new double[CORE * arms.length];
    for (int slot = 0; slot < arms.length; slot++) {
      for (int axis = 0; axis < 3; axis++) {
        cores[CORE * slot + axis] = arms[slot].axis().get(axis);
      }
      cores[CORE * slot + 3] = (1 - dent) * arms[slot].radius();
      cores[CORE * slot + 4] = (1 - dent) * arms[slot].slope();
    }
  }

  static boolean holds(Sketch sketch) {
    return misfits(sketch, 1).isEmpty();
  }

  /**
   * Whether the faces keep clear of the node. One that has its sphere does; without, a hull may
   * pass so near that the certificate's samples prove nothing.
   */
  static boolean surroundsNode(Sketch sketch) {
    Star star = sketch.layout().star();
    double least = (1 - Tolerances.CELL_DENT) * star.largestRadius();
    List<Triangle> facets = new ArrayList<>();
    if (star.ball() < star.largestRadius()) {
      sketch.forEachFacet(facets::add);
    }
    return facets.stream().allMatch(facet -> facet.nearest(Vec3.ZERO).length() >= least);
  }

  /** A point of each face that strays further than the tolerances divided by {@code strictness}. */
  static List<Vec3> misfits(Sketch sketch, double strictness) {
    Fit fit = new Fit(sketch.layout().star(), strictness);
    Topology topology = sketch.layout().topology();
    long[] facing = new long[topology.corners()];
    for (int h = 0; h < facing.length; h++) {
      int first = topology.firstCorner(topology.circleOf(h));
      facing[h] =
          first < h && sketch.layout().isPit(h) ? facing[first] : fit.facing(sketch.corner(h));
    }
    List<Vec3> misfits = new ArrayList<>();
    for (int h = 0; h < topology.corners(); h++) {
      Vec3 misfit = null;
      if (h < topology.mate(h)) {
        fit.own(topology, h, topology.mate(h), Topology.next(h));
        int mate = topology.mate(h);
        fit.candidates =
            facing[h]
                | facing[mate]
                | facing[topology.following(h)]
                | facing[topology.following(mate)];
        misfit = fit.misfit(sketch.quad(h));
      }
      if (misfit == null && h % 3 == 0 && h < 3 * topology.triangles()) {
        fit.own(topology, h, h + 1, h + 2);
        Triangle face = sketch.triangle(h / 3);
        Vec3 normal = face.normal();
        boolean low = fit.inBall(normal.times(normal.dot(face.a()) / normal.dot(normal)));
        Vec3 nearest = low ? face.nearest(Vec3.ZERO) : face.a();
        misfit = low && fit.inBall(nearest) ? nearest : fit.bulge(face.a(), face.b(), face.c());
      }
      if (misfit != null) {
        misfits.add(misfit);
      }
    }
    return misfits;
  }

  /** The arms that point roughly toward a corner; only those can be dented by its faces. */
  private long facing(Vec3 corner) {
    double least = FACING * corner.length();
    long mask = 0;
    for (int slot = 0, at = 0; at < cores.length; slot++, at += CORE) {
      double along =
          cores[at] * corner.x() + cores[at + 1] * corner.y() + cores[at + 2] * corner.z();
      mask |= (Double.doubleToRawLongBits(least - along) >>> 63) << slot;
    }
    return mask;
  }

  private void own(Topology topology, int a, int b, int c) {
    owners[0] = Math.min(topology.circleOf(a), star.degree());
    owners[1] = Math.min(topology.circleOf(b), star.degree());
    owners[2] = Math.min(topology.circleOf(c % topology.corners()), star.degree());
  }

  private @Nullable Vec3 misfit(Quad quad) {
    Vec3[] near = quad.near();
    Vec3[] far = quad.far();
    Vec3 misfit = null;
    for (int k = 0; k < near.length && misfit == null; k++) {
      misfit = k == 0 || quad.nearSweep() + quad.farSweep() > 0 ? dent(near[k], far[k]) : null;
      if (misfit == null && k > 0 && quad.nearSweep() > 0) {
        misfit = bulge(near[k - 1], near[k], far[k]);
      }
      if (misfit == null && k > 0 && quad.farSweep() > 0) {
        misfit = bulge(near[k - 1], far[k], far[k - 1]);
      }
    }
    return misfit;
  }

  private boolean inBall(Vec3 point) {
    return point.length() < core;
  }

  /** A point of a ruling that is too deep. A triangle comes nearest to an axis on an edge. */
  private @Nullable Vec3 dent(Vec3 from, Vec3 to) {
    double x = from.x();
    double y = from.y();
    double z = from.z();
    double dx = to.x() - x;
    double dy = to.y() - y;
    double dz = to.z() - z;
    double square = dx * dx + dy * dy + dz * dz;
    double ahead = x * dx + y * dy + z * dz;
    double start = x * x + y * y + z * z;
    if (ahead < 0 && -ahead < square && start - ahead * ahead / square < core * core) {
      return from.plus(to.minus(from), -ahead / square);
    }
    double[] cores = this.cores;
    for (long left = candidates; left != 0; left &= left - 1) {
      for (int at = CORE * Long.numberOfTrailingZeros(left);
          at < cores.length;
          at += CORE * Long.SIZE) {
        double along = x * cores[at] + y * cores[at + 1] + z * cores[at + 2];
        double rise = dx * cores[at] + dy * cores[at + 1] + dz * cores[at + 2];
        // The squared distance from the axis is a s^2 + 2 b s + c at the share s.
        double a = square - rise * rise;
        double b = ahead - along * rise;
        double c = start - along * along;
        double radius = cores[at + 3] + cores[at + 4] * along;
        double growth = cores[at + 4] * rise;
        double widest = radius + Math.abs(growth);
        if ((c - widest * widest) * a <= b * b) {
          double share = b >= 0 ? 0 : -b < a ? -b / a : 1;
          double deep = radius + share * growth;
          if (c + share * (2 * b + share * a) < deep * deep && along + share * rise > 0) {
            return from.plus(to.minus(from), share);
          }
        }
      }
    }
    return null;
  }

  /**
   * A point of a triangle that is too far out. The points near enough to one arm are a convex set,
   * so a triangle with its corners in that set is settled; any other is halved.
   */
  private @Nullable Vec3 bulge(Vec3 a, Vec3 b, Vec3 c) {
    if (within(owners[0], a, b, c) || within(owners[1], a, b, c) || within(owners[2], a, b, c)) {
      return null;
    }
    double ab = a.minus(b).length();
    double bc = b.minus(c).length();
    double ca = c.minus(a).length();
    return ab >= bc && ab >= ca
        ? halve(a, b, c, ab)
        : bc >= ca ? halve(b, c, a, bc) : halve(c, a, b, ca);
  }

  private @Nullable Vec3 halve(Vec3 a, Vec3 b, Vec3 c, double longest) {
    Vec3 middle = a.plus(b).times(0.5);
    if (!near(owners[0], middle) && !near(owners[1], middle) && !near(owners[2], middle)) {
      boolean reached = false;
      for (int other = 0; other <= star.degree(); other++) {
        if (near(other, middle)) {
          reached = true;
          if (within(other, a, b, c)) {
            return null;
          }
        }
      }
      if (!reached) {
        return middle;
      }
    }
    Vec3 misfit = longest > finest ? bulge(a, middle, c) : null;
    return misfit == null && longest > finest ? bulge(middle, b, c) : misfit;
  }

  private boolean within(int owner, Vec3 a, Vec3 b, Vec3 c) {
    return near(owner, a) && near(owner, b) && near(owner, c);
  }

  private boolean near(int owner, Vec3 point) {
    return owner < star.degree()
        ? arms[owner].within(point, bulge)
        : point.length() <= (1 + bulge) * star.ball();
  }
}
