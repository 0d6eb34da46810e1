package dev.strutwork.sdk;

/** The server cannot be reached, or went away during the call. The call is safe to repeat. */
public final class ServerUnavailableException extends StrutworkException {
  private static final long serialVersionUID = 1;

  ServerUnavailableException(String message, Throwable cause) {
    super(message, cause);
  }
}
