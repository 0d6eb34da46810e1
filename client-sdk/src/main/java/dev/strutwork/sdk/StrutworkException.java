package dev.strutwork.sdk;

import org.jspecify.annotations.Nullable;

/**
 * A failure of Strutwork. The subclasses are those that a caller can act on; any other failure is
 * an instance of this class itself. If a server ended the call, the cause holds its gRPC status.
 */
public class StrutworkException extends RuntimeException {
  private static final long serialVersionUID = 1;

  StrutworkException(String message, @Nullable Throwable cause) {
    super(message, cause);
  }
}
