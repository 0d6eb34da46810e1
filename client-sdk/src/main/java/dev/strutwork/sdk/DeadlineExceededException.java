package dev.strutwork.sdk;

/** The {@linkplain StrutworkClient#withTimeout timeout} ran out, and the job was stopped. */
public final class DeadlineExceededException extends StrutworkException {
  private static final long serialVersionUID = 1;

  DeadlineExceededException(String message, Throwable cause) {
    super(message, cause);
  }
}
