package dev.strutwork.sdk;

import io.grpc.ChannelCredentials;
import io.grpc.InsecureChannelCredentials;
import io.grpc.TlsChannelCredentials;
import io.grpc.util.CertificateUtils;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import org.jspecify.annotations.Nullable;

/**
 * How a client and its server know each other: TLS, a client certificate and a token. Immutable.
 * Files are read when they are given, and no secret appears in any message.
 */
public final class Credentials {
  private final boolean tls;
  private final byte @Nullable [] authorities;
  private final @Nullable Identity identity;
  private final @Nullable String token;

  private record Identity(byte[] chain, byte[] key) {}

  private Credentials(
      boolean tls,
      byte @Nullable [] authorities,
      @Nullable Identity identity,
      @Nullable String token) {
    this.tls = tls;
    this.authorities = authorities;
    this.identity = identity;
    this.token = token;
  }

  /** No encryption, as for a server on the same machine. */
  public static Credentials plainText() {
    return new Credentials(false, null, null, null);
  }

  /** TLS, to a server whose certificate names its host and is trusted by this JVM. */
  public static Credentials tls() {
    return new Credentials(true, null, null, null);
  }

  /**
   * Turns TLS on, and trusts only the certificates of a PEM file, in place of the JVM's.
   *
   * @throws BadInputException if the file holds no certificate
   */
  public Credentials withAuthorities(Path certificates) throws IOException {
    return new Credentials(true, readCertificates(certificates), identity, token);
  }

  /**
   * Turns TLS on, and shows a certificate to a server that asks for one: mutual TLS.
   *
   * @param chain PEM certificates, the client's own first
   * @param key its RSA or EC private key, as unencrypted PKCS #8 PEM
   * @throws BadInputException if a file holds something else
   */
  public Credentials withClientCertificate(Path chain, Path key) throws IOException {
    Identity own = new Identity(readCertificates(chain), Files.readAllBytes(key));
    try {
      CertificateUtils.getPrivateKey(new ByteArrayInputStream(own.key()));
    } catch (GeneralSecurityException | IllegalArgumentException e) {
      throw new BadInputException(
          key
              + ": it must hold an unencrypted RSA or EC key that starts with BEGIN PRIVATE KEY;"
              + " convert it with openssl pkcs8 -topk8 -nocrypt");
    }
    return new Credentials(true, authorities, own, token);
  }

  /**
   * Sends a bearer token with every call. Without TLS it goes only to a loopback address.
   *
   * @throws BadInputException unless the token is one word of visible ASCII characters
   */
  public Credentials withToken(String token) {
    if (!token.matches("[!-~]+")) {
      throw new BadInputException("the token must be one word of visible ASCII characters");
    }
    return new Credentials(tls, authorities, identity, token);
  }

  private static byte[] readCertificates(Path file) throws IOException {
    byte[] text = Files.readAllBytes(file);
    String problem = file + ": it must hold PEM certificates, which start with BEGIN CERTIFICATE";
    try {
      if (CertificateUtils.getX509Certificates(new ByteArrayInputStream(text)).length == 0) {
        throw new BadInputException(problem);
      }
    } catch (GeneralSecurityException e) {
      throw new BadInputException(problem, e);
    }
    return text;
  }

  @Nullable String token() {
    return token;
  }

  /** Whether a connection may be made to what a name turned out to stand for. */
  boolean mayReach(SocketAddress replica) {
    return tls
        || token == null
        || (replica instanceof InetSocketAddress socket
            && !socket.isUnresolved()
            && socket.getAddress().isLoopbackAddress());
  }

  ChannelCredentials toward(String host) {
    if (!tls) {
      if (token != null && !host.matches("(?i)localhost|127(\\.\\d{1,3}){3}|\\[::1]")) {
        throw new BadInputException(
            "the token would travel to " + host + " in plain text; turn TLS on");
      }
      return InsecureChannelCredentials.create();
    }
    TlsChannelCredentials.Builder builder = TlsChannelCredentials.newBuilder();
    try {
      if (authorities != null) {
        builder.trustManager(new ByteArrayInputStream(authorities));
      }
      if (identity != null) {
        builder.keyManager(
            new ByteArrayInputStream(identity.chain()), new ByteArrayInputStream(identity.key()));
      }
    } catch (IOException e) {
      throw new AssertionError("an array is always readable", e);
    }
    return builder.build();
  }
}
