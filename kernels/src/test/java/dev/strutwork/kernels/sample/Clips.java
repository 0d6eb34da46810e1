package dev.strutwork.kernels.sample;

import dev.strutwork.kernels.graph.Lattice.Clip;
import dev.strutwork.kernels.space.DoubleList;
import dev.strutwork.kernels.space.IntList;
import dev.strutwork.kernels.space.Vec3;
import java.util.Arrays;

/** Clipping meshes for tests. */
public final class Clips {
  private Clips() {}

  public static Clip box(Vec3 min, Vec3 max, boolean keepInside) {
    DoubleList points = new DoubleList();
    for (int i = 0; i < 8; i++) {
      points.add(
          new Vec3(
              (i % 2 == 0 ? min : max).x(),
              (i / 2 % 2 == 0 ? min : max).y(),
              (i < 4 ? min : max).z()));
    }
    int[] triangles = {
      0, 4, 6, 0, 6, 2, 1, 3, 7, 1, 7, 5, 0, 1, 5, 0, 5, 4, 2, 6, 7, 2, 7, 3, 0, 2, 3, 0, 3, 1, 4,
      5, 7, 4, 7, 6
    };
    return new Clip(points.toArray(), triangles, keepInside);
  }

  public static Clip torus(Vec3 centre, double major, double minor, int steps, boolean keepInside) {
    DoubleList points = new DoubleList();
    IntList triangles = new IntList();
    for (int i = 0; i < steps; i++) {
      for (int j = 0; j < steps; j++) {
        double around = 2 * Math.PI * i / steps;
        double across = 2 * Math.PI * j / steps;
        double radius = major + minor * Math.cos(across);
        points.add(
            centre.plus(
                new Vec3(
                    radius * Math.cos(around),
                    radius * Math.sin(around),
                    minor * Math.sin(across))));
        int nextI = (i + 1) % steps * steps;
        int nextJ = (j + 1) % steps;
        triangles.add(i * steps + j, nextI + j, nextI + nextJ);
        triangles.add(i * steps + j, nextI + nextJ, i * steps + nextJ);
      }
    }
    return new Clip(points.toArray(), triangles.toArray(), keepInside);
  }

  /** The shells of two meshes in one, kept on the first one's side. */
  public static Clip both(Clip first, Clip second) {
    double[] positions =
        Arrays.copyOf(first.positions(), first.positions().length + second.positions().length);
    System.arraycopy(
        second.positions(), 0, positions, first.positions().length, second.positions().length);
    int[] triangles =
        Arrays.copyOf(first.triangles(), first.triangles().length + second.triangles().length);
    for (int c = 0; c < second.triangles().length; c++) {
      triangles[first.triangles().length + c] =
          second.triangles()[c] + first.positions().length / 3;
    }
    return new Clip(positions, triangles, first.keepInside());
  }
}
