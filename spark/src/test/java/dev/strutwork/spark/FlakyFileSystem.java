package dev.strutwork.spark;

import java.io.IOException;
import java.net.URI;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;

/**
 * Local files under the scheme {@code flaky}. The first file of a tile, and the first of some
 * knots, break off half-written. It leaves notes of that, and of each process that writes a part.
 */
public final class FlakyFileSystem extends RawLocalFileSystem {
  static final String NOTES = "flaky.notes";

  @Override
  public URI getUri() {
    return URI.create("flaky:///");
  }

  @Override
  public String getScheme() {
    return "flaky";
  }

  @Override
  public FSDataOutputStream create(
      Path path, boolean overwrite, int buffer, short copies, long block, Progressable progress)
      throws IOException {
    FSDataOutputStream out = super.create(path, overwrite, buffer, copies, block, progress);
    for (String kind : new String[] {"tile", "knots"}) {
      if (path.getName().contains("-" + kind + "-")) {
        note("process-" + ProcessHandle.current().pid());
        if (note("failed-" + kind)) {
          out.write(new byte[100]);
          out.close();
          throw new IOException("the disk broke, this once");
        }
      }
    }
    return out;
  }

  /** Returns whether the note is new. */
  private boolean note(String name) throws IOException {
    try {
      Files.createFile(java.nio.file.Path.of(getConf().get(NOTES), name));
      return true;
    } catch (FileAlreadyExistsException e) {
      return false;
    }
  }
}
