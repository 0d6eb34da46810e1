// openvdb BEAMS OUT.stl THREADS VOXEL_SHARE
// Contours the distance field of some beams, and prints the seconds that this took without reading
// and writing. BEAMS has a line "x y z r x y z r" for each; one of no length is a ball.
#include <openvdb/openvdb.h>
#include <openvdb/tools/Composite.h>
#include <openvdb/tools/VolumeToMesh.h>
#include <tbb/global_control.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <vector>

namespace {
using openvdb::Coord;
using openvdb::FloatGrid;
using openvdb::Vec3d;
using openvdb::Vec3s;

// Voxels outside the surface that hold a true distance.
constexpr float BAND = 2;

struct End {
  Vec3d centre;
  double radius;
};

struct Strut {
  End from, to;
};

// Lowers the field to its distance from one strut. Lengths are in voxels.
void draw(const Strut& strut, FloatGrid::Accessor& field) {
  const Vec3d along = strut.to.centre - strut.from.centre;
  const double inverse = along.lengthSqr() > 0 ? 1 / along.lengthSqr() : 0;
  const double thickest = std::max(strut.from.radius, strut.to.radius);
  const Vec3d margin(thickest + BAND);
  const Coord low = Coord::ceil(minComponent(strut.from.centre, strut.to.centre) - margin);
  const Coord high = Coord::floor(maxComponent(strut.from.centre, strut.to.centre) + margin);
  for (int x = low.x(); x <= high.x(); x++) {
    for (int y = low.y(); y <= high.y(); y++) {
      for (int z = low.z(); z <= high.z();) {
        const Vec3d offset = Vec3d(x, y, z) - strut.from.centre;
        const double t = std::clamp(offset.dot(along) * inverse, 0.0, 1.0);
        const double fromAxis = (offset - along * t).length();
        const float distance =
            fromAxis - strut.from.radius - t * (strut.to.radius - strut.from.radius);
        if (distance < BAND) {
          field.modifyValue(Coord(x, y, z), [=](float& old) { old = std::min(old, distance); });
        }
        // No voxel nearer than this can lie in the band.
        z += std::max(1, static_cast<int>(fromAxis - thickest - BAND));
      }
    }
  }
}

FloatGrid::Ptr drawAll(const std::vector<Strut>& struts, size_t threads) {
  std::vector<FloatGrid::Ptr> shares(threads);
  tbb::parallel_for(size_t{0}, threads, [&](size_t share) {
    shares[share] = FloatGrid::create(BAND);
    FloatGrid::Accessor field = shares[share]->getAccessor();
    const size_t end = struts.size() * (share + 1) / threads;
    for (size_t i = struts.size() * share / threads; i < end; i++) draw(struts[i], field);
  });
  for (size_t share = 1; share < threads; share++) {
    openvdb::tools::csgUnion(*shares[0], *shares[share], false);
  }
  return shares[0];
}

bool writeStl(const char* path, const std::vector<Vec3s>& points,
              const std::vector<openvdb::Vec4I>& quads) {
  FILE* file = std::fopen(path, "wb");
  if (!file) return false;
  char header[84] = {};
  const uint32_t count = 2 * quads.size();
  std::memcpy(header + 80, &count, 4);
  std::fwrite(header, 1, sizeof header, file);
  for (const openvdb::Vec4I& quad : quads) {
    char records[100] = {};
    for (int half = 0; half < 2; half++) {
      const Vec3s corners[] = {points[quad[0]], points[quad[half + 1]], points[quad[half + 2]]};
      std::memcpy(records + 50 * half + 12, corners, sizeof corners);
    }
    std::fwrite(records, 1, sizeof records, file);
  }
  const bool written = !std::ferror(file);
  return std::fclose(file) == 0 && written;
}
}  // namespace

int main(int argc, char** argv) {
  FILE* input = argc == 5 ? std::fopen(argv[1], "r") : nullptr;
  if (!input) {
    std::fputs("usage: openvdb BEAMS OUT.stl THREADS VOXEL_SHARE\n", stderr);
    return 2;
  }
  std::vector<Strut> struts;
  const auto read = [input](End& end) {
    Vec3d& at = end.centre;
    return std::fscanf(input, "%lf %lf %lf %lf", &at[0], &at[1], &at[2], &end.radius) == 4;
  };
  for (Strut strut; read(strut.from) && read(strut.to);) struts.push_back(strut);
  std::fclose(input);
  const size_t threads = std::atoi(argv[3]);
  const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
  openvdb::initialize();

  const auto start = std::chrono::steady_clock::now();
  double thinnest = INFINITY;
  for (const Strut& strut : struts) {
    thinnest = std::min({thinnest, strut.from.radius, strut.to.radius});
  }
  const double voxel = std::atof(argv[4]) * thinnest;
  for (Strut& strut : struts) {
    for (End* end : {&strut.from, &strut.to}) *end = {end->centre / voxel, end->radius / voxel};
  }
  const FloatGrid::Ptr grid = drawAll(struts, threads);
  grid->setTransform(openvdb::math::Transform::createLinearTransform(voxel));
  std::vector<Vec3s> points;
  std::vector<openvdb::Vec4I> quads;
  openvdb::tools::volumeToMesh(*grid, points, quads);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;

  if (!writeStl(argv[2], points, quads)) {
    std::perror(argv[2]);
    return 1;
  }
  std::printf("%.6f\n", taken.count());
}
