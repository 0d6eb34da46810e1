package dev.strutwork.sdk;

/** The server cannot use the back end that was asked for. Any other gives the same result. */
public final class BackendUnavailableException extends StrutworkException {
  private static final long serialVersionUID = 1;

  BackendUnavailableException(String message, Throwable cause) {
    super(message, cause);
  }
}
