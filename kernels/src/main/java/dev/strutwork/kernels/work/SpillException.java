package dev.strutwork.kernels.work;

/** A temporary file could not be written or read. The message names the folder and the cause. */
public final class SpillException extends RuntimeException {
  private static final long serialVersionUID = 1;

  SpillException(String message, Throwable cause) {
    super(message, cause);
  }
}
