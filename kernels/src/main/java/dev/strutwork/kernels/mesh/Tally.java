package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.space.Box;
import dev.strutwork.kernels.space.Vec3;

/** The measures of some triangles. Volumes add up if they are taken about one origin. */
record Tally(long triangles, double volume, double area, Box bounds, Angles angles) {
  static final Tally NOTHING = new Tally(0, 0, 0, Box.EMPTY, Angles.NONE);

  static Tally of(TriangleBatch batch, Vec3 origin, boolean withAngles) {
    float[] xyz = batch.positions();
    int[] corners = batch.triangles();
    float[] ends = new float[6];
    double[] p = new double[xyz.length];
    for (int axis = 0; axis < 3; axis++) {
      float low = xyz[axis];
      float high = low;
      double offset = origin.get(axis);
      for (int i = axis; i < xyz.length; i += 3) {
        float value = xyz[i];
        p[i] = value - offset;
        if (value < low) {
          low = value;
        } else if (value > high) {
          high = value;
        }
      }
      ends[axis] = low;
      ends[3 + axis] = high;
    }
    double volume = 0;
    double area = 0;
    for (int i = 0; i < corners.length; i += 3) {
      int a = 3 * corners[i];
      int b = 3 * corners[i + 1];
      int c = 3 * corners[i + 2];
      double x = p[a];
      double y = p[a + 1];
      double z = p[a + 2];
      double ux = p[b] - x;
      double uy = p[b + 1] - y;
      double uz = p[b + 2] - z;
      double vx = p[c] - x;
      double vy = p[c + 1] - y;
      double vz = p[c + 2] - z;
      double nx = uy * vz - uz * vy;
      double ny = uz * vx - ux * vz;
      double nz = ux * vy - uy * vx;
      volume += nx * x + ny * y + nz * z;
      area += Math.sqrt(nx * nx + ny * ny + nz * nz);
    }
    return new Tally(
        corners.length / 3,
        volume / 6,
        area / 2,
        new Box(Vec3.at(ends, 0), Vec3.at(ends, 1)),
        withAngles ? Angles.of(batch) : Angles.NONE);
  }

  Tally plus(Tally other) {
    return new Tally(
        triangles + other.triangles,
        volume + other.volume,
        area + other.area,
        bounds.union(other.bounds),
        angles.plus(other.angles));
  }
}
