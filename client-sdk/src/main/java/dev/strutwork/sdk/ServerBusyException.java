package dev.strutwork.sdk;

/**
 * Other jobs have taken the server's room, and the {@link Retries} are spent. The job is safe to
 * repeat later.
 */
public final class ServerBusyException extends StrutworkException {
  private static final long serialVersionUID = 1;

  ServerBusyException(String message, Throwable cause) {
    super(message, cause);
  }
}
