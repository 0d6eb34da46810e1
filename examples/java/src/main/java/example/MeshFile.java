package example;

import dev.strutwork.sdk.BuildSettings;
import dev.strutwork.sdk.StrutworkClient;
import dev.strutwork.sdk.input.Body;
import dev.strutwork.sdk.input.BuildItem;
import dev.strutwork.sdk.input.BuildPlate;
import dev.strutwork.sdk.input.LatticeObject;
import dev.strutwork.sdk.input.ThreeMfReader;
import dev.strutwork.sdk.output.MeshWriter;
import dev.strutwork.sdk.output.PendingFile;
import java.io.IOException;
import java.nio.file.Path;

/** Meshes the lattices of a 3MF file on a Strutwork server, and saves them as binary STL. */
public final class MeshFile {
  private MeshFile() {}

  public static void main(String[] args) throws IOException {
    if (args.length != 3) {
      System.err.println("usage: MeshFile HOST:PORT IN.3mf OUT.stl");
      System.exit(2);
    }
    BuildPlate plate = ThreeMfReader.read(Path.of(args[1]));
    plate.warnings().forEach(System.err::println);
    try (StrutworkClient client = StrutworkClient.connect(args[0]);
        PendingFile file = PendingFile.create(Path.of(args[2]));
        MeshWriter writer = MeshWriter.stl(file.channel())) {
      for (BuildItem item : plate.items()) {
        writer.startItem(item.name());
        for (LatticeObject object : item.lattices()) {
          writer.startShell();
          client
              .build(object.lattice(), BuildSettings.defaults(), writer::add)
              .getWarningsList()
              .forEach(System.err::println);
        }
        for (Body body : item.bodies()) {
          writer.startShell();
          writer.add(body.triangles());
        }
      }
      writer.finish();
      file.commit();
    }
  }
}
