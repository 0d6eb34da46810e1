package dev.strutwork.kernels.work;

/** The user's input cannot be built. The message names the item, the cause and the remedy. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }
}
