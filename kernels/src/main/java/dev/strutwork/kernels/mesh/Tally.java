package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.space.Box;
import dev.strutwork.kernels.space.Vec3;

/** The measures of some triangles. Volumes add up if they are taken about one origin. */
record Tally(long triangles, double volume, double area, Box bounds, Angles angles) {
  static final Tally NOTHING = new Tally(0, 0, 0, Box.EMPTY, Angles.NONE);

  static Tally of(TriangleBatch batch, Vec3 origin, boolean withAngles) {
    float[] xyz = batch.positions();
    int[] corners = batch.triangles();
    double originX = origin.x();
    double originY = origin.y();
    double originZ = origin.z();
    double volume = 0;
    double area = 0;
    for (int i = 0; i < corners.length; i += 3) {
      int a = 3 * corners[i];
      int b = 3 * corners[i + 1];
      int c = 3 * corners[i + 2];
      double x = xyz[a];
      double y = xyz[a + 1];
      double z = xyz[a + 2];
      double ux = xyz[b] - x;
      double uy = xyz[b + 1] - y;
      double uz = xyz[b + 2] - z;
      double vx = xyz[c] - x;
      double vy = xyz[c + 1] - y;
      double vz = xyz[c + 2] - z;
      double nx = uy * vz - uz * vy;
      double ny = uz * vx - ux * vz;
      double nz = ux * vy - uy * vx;
      volume += nx * (x - originX) + ny * (y - originY) + nz * (z - originZ);
      area += Math.sqrt(nx * nx + ny * ny + nz * nz);
    }
    return new Tally(
        corners.length / 3,
        volume / 6,
        area / 2,
        bounds(xyz),
        withAngles ? Angles.of(batch) : Angles.NONE);
  }

  private static Box bounds(float[] xyz) {
    float[] ends = new float[6];
    for (int axis = 0; axis < 3; axis++) {
      float low = xyz[axis];
      float high = low;
      for (int i = axis; i < xyz.length; i += 3) {
        if (xyz[i] < low) {
          low = xyz[i];
        } else if (xyz[i] > high) {
          high = xyz[i];
        }
      }
      ends[axis] = low;
      ends[3 + axis] = high;
    }
    return new Box(Vec3.at(ends, 0), Vec3.at(ends, 1));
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
