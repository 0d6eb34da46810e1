package dev.strutwork.spark;

import dev.strutwork.kernels.work.BadInputException;
import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.fs.ChecksumFileSystem;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/** The cluster's file systems, from the driver or from a task. */
record Storage(Broadcast<SerializableConfiguration> settings) implements Serializable {

  static Storage of(JavaSparkContext spark) {
    return new Storage(spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration())));
  }

  /** A path that means the same in every process. */
  Path resolve(String text) throws IOException {
    try {
      Path path = new Path(text);
      return system(path).makeQualified(path);
    } catch (IllegalArgumentException | UnsupportedFileSystemException e) {
      throw new BadInputException("\"" + text + "\" is no usable path: " + e.getMessage());
    }
  }

  /** Leaves no files of checksums beside those that it writes. */
  FileSystem system(Path path) throws IOException {
    FileSystem system = path.getFileSystem(settings.value().value());
    return system instanceof ChecksumFileSystem checked ? checked.getRawFileSystem() : system;
  }

  /** A path as messages give it. */
  static String name(Path path) {
    return "file".equals(path.toUri().getScheme()) ? path.toUri().getPath() : path.toString();
  }
}
