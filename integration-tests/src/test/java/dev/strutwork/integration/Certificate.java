package dev.strutwork.integration;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A new key and its self-signed certificate, as PEM files that OpenSSL made. */
record Certificate(Path chain, Path key) {
  /**
   * Skips the test if OpenSSL is missing.
   *
   * @param hosts such as {@code IP:127.0.0.1} or {@code DNS:localhost}
   */
  static Certificate make(Path folder, String name, String hosts)
      throws IOException, InterruptedException {
    Run.assumeInstalled("openssl");
    Certificate made =
        new Certificate(folder.resolve(name + ".crt"), folder.resolve(name + ".key"));
    String request =
        "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2"
            + " -addext subjectAltName=%s -subj /CN=%s".formatted(hosts, name);
    Stream<Object> files = Stream.of("-out", made.chain, "-keyout", made.key);
    Run.of("openssl", Stream.concat(Stream.of(request.split(" ")), files).toArray())
        .assertSucceeded();
    return made;
  }
}
