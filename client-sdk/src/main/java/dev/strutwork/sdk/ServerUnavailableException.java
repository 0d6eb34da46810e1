package dev.strutwork.sdk;

/**
 * The server cannot be reached, or went away and did not return within the {@link Retries}. The job
 * is safe to repeat.
 */
public final class ServerUnavailableException extends StrutworkException {
  private static final long serialVersionUID = 1;

  ServerUnavailableException(String message, Throwable cause) {
    super(message, cause);
  }
}
