package dev.strutwork.sdk.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class PendingFileTest {
  @TempDir Path folder;

  private static void replace(Path target) throws IOException {
    try (PendingFile file = PendingFile.create(target)) {
      file.channel().write(UTF_8.encode("new"));
      file.commit();
    }
  }

  @Test
  void withoutACommitTheOldFileStaysAndNothingElse() throws IOException {
    Path target = Files.writeString(folder.resolve("out"), "old");
    try (PendingFile file = PendingFile.create(target)) {
      file.channel().write(UTF_8.encode("new"));
    }
    assertThat(target).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aNewFileHasTheUsualPermissions() throws IOException {
    replace(folder.resolve("out"));
    assertThat(Files.getPosixFilePermissions(folder.resolve("out")))
        .isEqualTo(Files.getPosixFilePermissions(Files.createFile(folder.resolve("usual"))));
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aReplacedFileKeepsItsPermissionsAndItsLinks() throws IOException {
    Path target = Files.writeString(folder.resolve("out"), "old");
    var permissions = PosixFilePermissions.fromString("rw-r-----");
    Files.setPosixFilePermissions(target, permissions);
    Path link = Files.createSymbolicLink(folder.resolve("link"), Path.of("out"));
    replace(link);
    assertThat(link).isSymbolicLink();
    assertThat(target).hasContent("new");
    assertThat(Files.getPosixFilePermissions(target)).isEqualTo(permissions);
  }

  @Test
  void refusesAFolderAndAMissingFolder() {
    assertThatThrownBy(() -> replace(folder)).hasMessageContaining("not an ordinary file");
    assertThatThrownBy(() -> replace(folder.resolve("gone/out")))
        .hasMessageContaining("its folder does not exist");
  }
}
