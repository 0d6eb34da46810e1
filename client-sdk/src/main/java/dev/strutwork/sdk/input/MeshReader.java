package dev.strutwork.sdk.input;

import dev.strutwork.sdk.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Reads ordinary meshes: STL, OBJ, PLY and 3MF. Polygons are cut into triangles. */
public final class MeshReader {
  private MeshReader() {}

  /**
   * Reads once each the mesh objects that a 3MF's build uses, or another file's one mesh. A file is
   * OBJ or PLY if its name ends so, in any letter case.
   *
   * @throws BadInputException if the file is malformed, has no triangle, or holds a lattice
   * @throws IOException if it cannot be read
   */
  public static List<Mesh> read(Path file) throws IOException {
    List<Mesh> meshes =
        InputFiles.isThreeMf(file) ? ThreeMfReader.readMeshes(file) : List.of(readOne(file));
    if (meshes.stream().allMatch(mesh -> mesh.triangles().length == 0)) {
      throw noTriangles(file);
    }
    return meshes;
  }

  /**
   * Reads a file's meshes as bodies, placed and in millimetres. A 3MF gives its build items, with
   * any lattices that they hold; another format gives one item with one body.
   *
   * @throws BadInputException if the file is malformed or has no triangle
   * @throws IOException if it cannot be read
   */
  public static BuildPlate readPlate(Path file) throws IOException {
    if (InputFiles.isThreeMf(file)) {
      BuildPlate plate = ThreeMfReader.readAny(file);
      if (plate.items().stream().allMatch(item -> item.bodies().isEmpty())) {
        throw noTriangles(file);
      }
      return plate;
    }
    if (InputFiles.extension(file).equals("obj")) {
      return ObjReader.readBody(file);
    }
    Mesh mesh = read(file).get(0);
    double[] positions = new double[mesh.positions().length];
    Arrays.setAll(positions, i -> mesh.positions()[i]);
    return BuildPlate.of(Body.of(file, positions, mesh.triangles()), List.of());
  }

  private static Mesh readOne(Path file) throws IOException {
    return switch (InputFiles.extension(file)) {
      case "obj", "wire" -> ObjReader.readMesh(file);
      case "ply" -> PlyReader.read(file);
      default -> StlReader.read(file);
    };
  }

  private static BadInputException noTriangles(Path file) {
    return new BadInputException(file + ": it holds no triangles");
  }
}
