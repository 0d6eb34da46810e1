package dev.strutwork.sdk;

import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/**
 * How long a job keeps trying when its server goes away or is busy. Immutable.
 *
 * <p>Other replicas are tried first, at once. A retry is a new round of them, after a pause.
 *
 * <p>Each pause is twice the one before, up to the longest, less a random share of up to a fifth so
 * that clients do not return together. A longer delay that the server asks for is honoured, up to
 * the longest pause. The count starts again whenever a new batch arrives.
 *
 * <p>A client that has never reached its server does not retry, so a wrong address fails at once.
 */
public final class Retries {
  /** Ten tries more, with pauses from 0.25 to 15 seconds: about a minute in all. */
  public static final Retries DEFAULT = of(10, Duration.ofMillis(250), Duration.ofSeconds(15));

  /**
   * Each replica is tried once, so with one server the first failure ends the job. A {@link Model}
   * is still uploaded again when it is missing.
   */
  public static final Retries NONE = of(0, Duration.ZERO, Duration.ZERO);

  /** The stage of the progress that announces each retry, with its number and the count. */
  public static final String STAGE = "retry";

  /** The stage of the progress that announces a move to another replica. It has no count. */
  public static final String FAILOVER_STAGE = "failover";

  private static final double JITTER = 0.2;

  private final int count;
  private final long firstNanos;
  private final long longestNanos;

  private Retries(int count, Duration firstPause, Duration longestPause) {
    this.count = count;
    firstNanos = TimeUnit.NANOSECONDS.convert(firstPause);
    longestNanos = TimeUnit.NANOSECONDS.convert(longestPause);
  }

  /**
   * Up to {@code count} retries in a row.
   *
   * @throws BadInputException if a value is negative, or the first pause exceeds the longest
   */
  public static Retries of(int count, Duration firstPause, Duration longestPause) {
    if (count < 0 || firstPause.isNegative() || firstPause.compareTo(longestPause) > 0) {
      throw new BadInputException(
          "%s retries with pauses from %s to %s: none may be negative, and the pauses must be in order"
              .formatted(count, firstPause, longestPause));
    }
    return new Retries(count, firstPause, longestPause);
  }

  int count() {
    return count;
  }

  /** The pause before a retry, which is numbered from 0. */
  long pauseNanos(int retry, Duration asked) {
    double own = Math.min(Math.scalb((double) firstNanos, retry), (double) longestNanos);
    long spread = (long) (own * (1 - JITTER * ThreadLocalRandom.current().nextDouble()));
    return Math.min(Math.max(spread, TimeUnit.NANOSECONDS.convert(asked)), longestNanos);
  }
}
