package dev.strutwork.sdk;

/** The server refused the token, or the TLS handshake failed. Trying again will not help. */
public final class UnauthenticatedException extends StrutworkException {
  private static final long serialVersionUID = 1;

  UnauthenticatedException(String message, Throwable cause) {
    super(message, cause);
  }
}
