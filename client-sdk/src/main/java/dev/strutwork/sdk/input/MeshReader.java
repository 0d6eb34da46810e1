package dev.strutwork.sdk.input;

import dev.strutwork.sdk.BadInputException;
import dev.strutwork.sdk.Placement;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads ordinary triangle meshes: binary STL, ASCII STL and 3MF. */
public final class MeshReader {
  private static final byte[] ZIP_MARK = {'P', 'K', 3, 4};

  private MeshReader() {}

  /**
   * Reads an STL's one mesh, or once each the mesh objects that a 3MF's build uses.
   *
   * @throws BadInputException if the file is malformed, has no triangle, or holds a beam lattice
   * @throws IOException if it cannot be read
   */
  public static List<Mesh> read(Path file) throws IOException {
    List<Mesh> meshes =
        isThreeMf(file) ? ThreeMfReader.readMeshes(file) : List.of(StlReader.read(file));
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
    if (isThreeMf(file)) {
      BuildPlate plate = ThreeMfReader.readAny(file);
      if (plate.items().stream().allMatch(item -> item.bodies().isEmpty())) {
        throw noTriangles(file);
      }
      return plate;
    }
    Mesh mesh = read(file).get(0);
    double[] positions = new double[mesh.positions().length];
    Arrays.setAll(positions, i -> mesh.positions()[i]);
    ModelObject.Geometry geometry = new ModelObject.Geometry(positions, 1, mesh.triangles(), null);
    Body body = new Body(file.toString(), geometry, Placement.IDENTITY);
    return new BuildPlate(List.of(new BuildItem("", List.of(), List.of(body))), List.of());
  }

  private static boolean isThreeMf(Path file) throws IOException {
    InputFiles.requireOrdinary(file);
    try (InputStream in = Files.newInputStream(file)) {
      return Arrays.equals(in.readNBytes(ZIP_MARK.length), ZIP_MARK)
          || file.toString().toLowerCase(Locale.ROOT).endsWith(".3mf");
    }
  }

  private static BadInputException noTriangles(Path file) {
    return new BadInputException(file + ": it holds no triangles");
  }
}
