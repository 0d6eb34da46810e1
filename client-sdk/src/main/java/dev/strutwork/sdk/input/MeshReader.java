package dev.strutwork.sdk.input;

import dev.strutwork.sdk.BadInputException;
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
    InputFiles.requireOrdinary(file);
    boolean zip;
    try (InputStream in = Files.newInputStream(file)) {
      zip = Arrays.equals(in.readNBytes(ZIP_MARK.length), ZIP_MARK);
    }
    List<Mesh> meshes =
        zip || file.toString().toLowerCase(Locale.ROOT).endsWith(".3mf")
            ? ThreeMfReader.readMeshes(file)
            : List.of(StlReader.read(file));
    if (meshes.stream().allMatch(mesh -> mesh.triangles().length == 0)) {
      throw new BadInputException(file + ": it holds no triangles");
    }
    return meshes;
  }
}
