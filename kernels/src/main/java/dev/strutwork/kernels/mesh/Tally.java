package dev.strutwork.kernels.mesh;

import dev.strutwork.kernels.space.Box;
import dev.strutwork.kernels.space.Vec3;

/** The measures of some triangles. Volumes add up if they are taken about one origin. */
record Tally(long triangles, double volume, double area, Box bounds, Angles angles) {
  static final Tally NOTHING = new Tally(0, 0, 0, Box.EMPTY, Angles.NONE);

  static Tally of(TriangleBatch batch, Vec3 origin, boolean withAngles) {
    float[] xyz = batch.positions();
    int[] corners = batch.triangles();
    double volume = 0;
    double area = 0;
    for (int c = 0; c < corners.length; c += 3) {
      int a = 3 * corners[c];
      double ux = (double) xyz[3 * corners[c + 1]] - xyz[a];
      double uy = (double) xyz[3 * corners[c + 1] + 1] - xyz[a + 1];
      double uz = (double) xyz[3 * corners[c + 1] + 2] - xyz[a + 2];
      double vx = (double) xyz[3 * corners[c + 2]] - xyz[a];
      double vy = (double) xyz[3 * corners[c + 2] + 1] - xyz[a + 1];
      double vz = (double) xyz[3 * corners[c + 2] + 2] - xyz[a + 2];
      double nx = uy * vz - uz * vy;
      double ny = uz * vx - ux * vz;
      double nz = ux * vy - uy * vx;
      volume +=
          nx * (xyz[a] - origin.x())
              + ny * (xyz[a + 1] - origin.y())
              + nz * (xyz[a + 2] - origin.z());
      area += Math.sqrt(nx * nx + ny * ny + nz * nz);
    }
    float[] ends = {xyz[0], xyz[1], xyz[2], xyz[0], xyz[1], xyz[2]};
    for (int i = 0; i < xyz.length; i += 3) {
      for (int axis = 0; axis < 3; axis++) {
        if (xyz[i + axis] < ends[axis]) {
          ends[axis] = xyz[i + axis];
        } else if (xyz[i + axis] > ends[3 + axis]) {
          ends[3 + axis] = xyz[i + axis];
        }
      }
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
