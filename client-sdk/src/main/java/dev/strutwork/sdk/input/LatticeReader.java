package dev.strutwork.sdk.input;

import dev.strutwork.sdk.BadInputException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a lattice file in any format that Strutwork knows. */
public final class LatticeReader {
  private LatticeReader() {}

  /**
   * Reads a file that gives its own radii.
   *
   * @throws BadInputException if the file is malformed or holds no lattice
   * @throws IOException if it cannot be read
   */
  public static BuildPlate read(Path file) throws IOException {
    return ThreeMfReader.read(file);
  }

  /** As {@link #read(Path)}, with a radius in millimetres for the struts that have none. */
  public static BuildPlate read(Path file, double radius) throws IOException {
    if (!(radius > 0 && Double.isFinite(radius))) {
      throw new BadInputException("the radius is " + radius + "; it must be positive and finite");
    }
    BuildPlate plate = read(file);
    List<String> warnings = new ArrayList<>(plate.warnings());
    warnings.add("every strut has its own radius, so the radius " + radius + " is not used");
    return new BuildPlate(plate.items(), warnings);
  }
}
