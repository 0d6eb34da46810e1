package dev.strutwork.kernels.gwo.cuda;

/** A CUDA device cannot be had, or has failed. The message is a clause for the user. */
public final class DeviceException extends Exception {
  private static final long serialVersionUID = 1;

  private final boolean passing;

  DeviceException(String message) {
    this(message, false);
  }

  DeviceException(String message, boolean passing) {
    super(message);
    this.passing = passing;
  }

  /** Whether the device is only full or taken, so that a later try may work. */
  boolean isPassing() {
    return passing;
  }
}
