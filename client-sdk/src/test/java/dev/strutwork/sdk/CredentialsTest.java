package dev.strutwork.sdk;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CredentialsTest {
  @ParameterizedTest
  @ValueSource(strings = {"", "secret word", "secret\r\nx: y", "secreté"})
  void aTokenIsOneWordAndIsNeverQuoted(String token) {
    assertThatThrownBy(() -> Credentials.tls().withToken(token))
        .isInstanceOf(BadInputException.class)
        .hasMessageNotContaining("secret");
  }

  @ParameterizedTest
  @ValueSource(strings = {"farm.invalid", "127.0.0.1.invalid", "localhost.invalid"})
  void aTokenDoesNotLeaveTheMachineInPlainText(String host) {
    assertThatThrownBy(() -> Credentials.plainText().withToken("secret").toward(host))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("plain text");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "not a certificate"})
  void aFileWithNoCertificateIsNamed(String text, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("ca.pem"), text);
    assertThatThrownBy(() -> Credentials.tls().withAuthorities(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("ca.pem");
  }
}
