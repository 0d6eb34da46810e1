package dev.strutwork.kernels.sample;

import dev.strutwork.kernels.graph.Cap;
import dev.strutwork.kernels.graph.Lattice;
import dev.strutwork.kernels.node.NodeStyle;
import dev.strutwork.kernels.space.ChordError;
import dev.strutwork.kernels.space.Fineness;
import dev.strutwork.kernels.space.Vec3;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** A random job, built to hit tangencies, ties, tiny struts, overlaps and the limits of float32. */
public record Trial(Lattice lattice, NodeStyle style, Fineness fineness) {

  private static final List<NodeStyle> STYLES =
      List.of(NodeStyle.OPTIMAL, NodeStyle.HULL, NodeStyle.CHOCC, NodeStyle.EXACT);

  public static Trial of(long seed) {
    return new Maker(new SplittableRandom(seed)).trial();
  }

  private static final class Maker {
    private final SplittableRandom random;
    private final Frame frame = new Frame();
    private final List<Vec3> nodes = new ArrayList<>();
    private final boolean snapped;
    private final boolean mixedRadii;
    private final boolean tapered;
    private final int capKinds;
    private final double size;
    private double thinnest = 1;

    Maker(SplittableRandom random) {
      this.random = random;
      snapped = one(2);
      mixedRadii = one(2);
      tapered = one(4);
      capKinds = pick(0, 0, 0, 1, 2, 3);
      size = pick(3, 6, 12, 24, 48);
    }

    private boolean one(int in) {
      return random.nextInt(in) == 0;
    }

    private int pick(int... values) {
      return values[random.nextInt(values.length)];
    }

    /** Radii near 1 and points on a grid of whole numbers make tangents and ties common. */
    private Vec3 point(double reach) {
      Vec3 p =
          new Vec3(random.nextDouble(-1, 1), random.nextDouble(-1, 1), random.nextDouble(-1, 1))
              .times(reach);
      double step = Math.max(1, Math.rint(reach / 3));
      return snapped
          ? new Vec3(Math.rint(p.x() / step), Math.rint(p.y() / step), Math.rint(p.z() / step))
              .times(step)
          : p;
    }

    private Vec3 nudge() {
      Vec3 direction = snapped ? new Vec3(pick(-1, 0, 1), pick(-1, 0, 1), 1) : point(1);
      return direction.times(Math.pow(10, -random.nextDouble(0, 7)));
    }

    private double radius() {
      double radius =
          !mixedRadii
              ? 1
              : snapped ? pick(1, 2, 4, 4, 8) / 4.0 : Math.pow(10, random.nextDouble(-0.8, 0.3));
      thinnest = Math.min(thinnest, radius);
      return radius;
    }

    private Cap cap() {
      return Cap.of((byte) (capKinds == 3 ? random.nextInt(3) : capKinds));
    }

    private Vec3 known() {
      return nodes.get(random.nextInt(nodes.size()));
    }

    private void strut(Vec3 from, Vec3 to) {
      if (from.minus(to).length() > 1e-9) {
        double radius = radius();
        double other = tapered ? radius * random.nextDouble(0.4, 2) : radius;
        thinnest = Math.min(thinnest, other);
        frame.strut(from, to, radius, other, cap(), cap());
        nodes.add(from);
        nodes.add(to);
      }
    }

    private void grow() {
      Vec3 a = known();
      Vec3 b = known();
      switch (random.nextInt(12)) {
        case 0 -> strut(a, a.plus(nudge()));
        case 1 -> strut(a.plus(nudge()), b.plus(nudge()));
        case 2 -> strut(a.plus(b).times(0.5), point(size));
        case 3 -> strut(a, a.plus(a.minus(b).plus(one(2) ? nudge() : Vec3.ZERO), 0.3));
        case 4 -> strut(a.plus(new Vec3(0, 2, 0)), b.plus(new Vec3(0, 2, 0)));
        case 5 -> frame.ball(one(4) ? point(size) : a, radius() * pick(1, 1, 2));
        case 6 -> strut(a, b);
        case 7 -> curve(a, b);
        case 8 -> strut(nodes.get(0), point(size));
        default -> strut(a, a.plus(point(Math.min(size, 16))));
      }
    }

    /** A finely sampled arc, which may close on itself. */
    private void curve(Vec3 a, Vec3 b) {
      Vec3 u = a.minus(b).times(Math.min(1, 4 / (1 + a.minus(b).length())));
      Vec3 v = point(3);
      double radius = radius();
      double growth = tapered ? random.nextDouble(0.02) : 0;
      double step = pick(2, 10, 40) * Math.PI / 200;
      Vec3 from = a;
      for (int i = 1, count = pick(3, 10, 40); i <= count; i++) {
        Vec3 to = a.plus(u, Math.cos(i * step) - 1, v, Math.sin(i * step));
        if (to.minus(from).length() > 1e-9) {
          frame.strut(from, to, radius + (i - 1) * growth, radius + i * growth, cap(), cap());
        }
        from = to;
      }
      nodes.add(from);
    }

    /** Only plain struts from one node, so that most of these trials have a node cell. */
    private void growStar(int degree) {
      boolean flat = one(4);
      for (int i = 0; i < degree; i++) {
        Vec3 p = point(1);
        p = flat ? new Vec3(p.x(), p.y(), 0) : p;
        strut(Vec3.ZERO, p.length() > 0 ? p.unit().times(30) : p);
      }
    }

    Trial trial() {
      strut(Vec3.ZERO, new Vec3(0, size, 0));
      if (one(4)) {
        growStar(pick(1, 2, 3, 4, 6, 10, 20));
      } else {
        for (int i = one(40) ? 600 : random.nextInt(1, 40); i > 0; i--) {
          grow();
        }
      }
      if (one(3)) {
        Vec3 low = point(size / 2);
        frame.clippedBy(
            one(3)
                ? Clips.torus(low, size / 2, size / 4, pick(4, 7, 24), one(2))
                : Clips.box(
                    low.minus(new Vec3(size, pick(1, 3), size)),
                    low.plus(new Vec3(1, size, pick(0, 2))),
                    one(2)));
      }
      double scale = place();
      double share = pick(2, 5, 10, 20, 20, 20, 20, 50, 100, 300) / 1000.0;
      ChordError error =
          one(6) ? ChordError.millimetres(4 * share * scale) : ChordError.shareOfRadius(share);
      NodeStyle style = STYLES.get(pick(0, 0, 0, 0, 0, 1, 2, 3, 3, 3));
      boolean limited = one(12) && nodes.size() < 80;
      return new Trial(
          frame.lattice(),
          style,
          new Fineness(error, limited ? pick(1, 2, 5) * scale * 0.7 : Double.POSITIVE_INFINITY));
    }

    /** Places the frame, at times as far out as its thinnest radius allows; returns the scale. */
    private double place() {
      double scale = one(3) ? Math.pow(10, random.nextDouble(-2, 2)) : 1;
      boolean sheared = one(6);
      double[] rows = {scale, 0, 0, 0, 0, scale, 0, 0, 0, 0, one(4) ? -scale : scale, 0};
      if (sheared) {
        rows[1] = scale * random.nextDouble(-0.6, 0.6);
        rows[5] *= random.nextDouble(0.8, 2);
      }
      if (one(3)) {
        double furthest = thinnest * scale * (sheared ? 0.5 : 1) * 0x1p23 / 512 - 400 * scale;
        double distance =
            Math.max(0, furthest) * Math.pow(10, -pick(0, 0, 1, 2) * random.nextDouble());
        rows[3] = distance;
        rows[7] = -distance * random.nextDouble();
        rows[11] = distance * random.nextDouble();
      }
      frame.placed(rows);
      return scale;
    }
  }
}
