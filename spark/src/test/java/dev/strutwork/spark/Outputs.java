package dev.strutwork.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.strutwork.kernels.space.Hash;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Reads what a job wrote. */
final class Outputs {
  private Outputs() {}

  static JsonObject manifest(Path folder) throws IOException {
    return JsonParser.parseString(Files.readString(folder.resolve("manifest.json")))
        .getAsJsonObject();
  }

  static List<String> names(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  /** The files that the manifest lists, which must be as it says, and all that the folder holds. */
  static List<Path> files(Path folder) throws Exception {
    List<String> listed = new ArrayList<>();
    for (JsonElement element : manifest(folder).getAsJsonArray("files")) {
      JsonObject entry = element.getAsJsonObject();
      listed.add(entry.get("name").getAsString());
      byte[] bytes = Files.readAllBytes(folder.resolve(entry.get("name").getAsString()));
      assertThat(entry.get("bytes").getAsInt()).isEqualTo(bytes.length);
      assertThat(entry.get("sha256").getAsString())
          .isEqualTo(HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes)));
    }
    assertThat(names(folder))
        .filteredOn(name -> !name.equals("manifest.json"))
        .containsExactlyInAnyOrderElementsOf(listed);
    return listed.stream().map(folder::resolve).toList();
  }

  /** The parts hold each triangle of an STL once, bit for bit, and no other. */
  static void assertSameTriangles(Path folder, Path whole) throws Exception {
    long[] expected = triangles(List.of(whole));
    long[] found = triangles(files(folder));
    assertThat(found.length).isPositive().isEqualTo(expected.length);
    assertThat(manifest(folder).get("triangles").getAsInt()).isEqualTo(expected.length);
    assertThat(Arrays.mismatch(found, expected)).isEqualTo(-1);
  }

  /** A hash of the bytes of each triangle, sorted. */
  private static long[] triangles(List<Path> files) throws IOException {
    LongStream.Builder hashes = LongStream.builder();
    for (Path file : files) {
      ByteBuffer stl = ByteBuffer.wrap(Files.readAllBytes(file)).order(ByteOrder.LITTLE_ENDIAN);
      assertThat(stl.limit()).isEqualTo(84 + 50 * stl.getInt(80));
      for (int at = 84; at < stl.limit(); at += 50) {
        long hash = 0;
        for (int value = 0; value < 12; value++) {
          hash = Hash.mix(hash, stl.getInt(at + 4 * value));
        }
        hashes.add(hash);
      }
    }
    return hashes.build().sorted().toArray();
  }
}
