package dev.strutwork.sdk;

/**
 * The server does not hold the model. Building the lattice again restores it under the same id,
 * which a {@link Model} does by itself.
 */
public final class ModelNotFoundException extends StrutworkException {
  private static final long serialVersionUID = 1;

  ModelNotFoundException(String message, Throwable cause) {
    super(message, cause);
  }
}
