package dev.strutwork.server;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;

/** How much of the machine a server may use. Immutable; no setting changes any result. */
public final class ServerSettings {
  /** The most threads that a fork-join pool can have. */
  private static final int MOST_THREADS = 32767;

  private static final Duration CONNECTION_AGE = Duration.ofMinutes(5);

  private final int threads;
  private final long cacheBytes;
  private final Duration connectionAge;
  private final Map<Limit, Long> limits;

  private ServerSettings(
      int threads, long cacheBytes, Duration connectionAge, Map<Limit, Long> limits) {
    this.connectionAge = connectionAge;
    this.limits = limits;
    this.threads = threads;
    this.cacheBytes = cacheBytes;
  }

  /** One thread a processor, and a quarter of the largest heap for built models. */
  public static ServerSettings defaults() {
    Runtime runtime = Runtime.getRuntime();
    return new ServerSettings(
        runtime.availableProcessors(), runtime.maxMemory() / 4, CONNECTION_AGE, Map.of());
  }

  /**
   * Sets the number of compute threads. In process, all calls share them. On a socket, each running
   * call has up to so many.
   *
   * @throws IllegalArgumentException if it is not from 1 to 32767
   */
  public ServerSettings withThreads(int threads) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new IllegalArgumentException(
          "threads is " + threads + "; it must be from 1 to " + MOST_THREADS);
    }
    return new ServerSettings(threads, cacheBytes, connectionAge, limits);
  }

  /**
   * Sets the memory kept for built models, which {@code Tessellate} needs. Zero keeps none.
   *
   * @throws IllegalArgumentException if it is negative
   */
  public ServerSettings withCacheBytes(long cacheBytes) {
    if (cacheBytes < 0) {
      throw new IllegalArgumentException(
          "the cache size is " + cacheBytes + " bytes; it must not be negative");
    }
    return new ServerSettings(threads, cacheBytes, connectionAge, limits);
  }

  /**
   * Sets the age at which a client is asked to connect anew, and so to look for new replicas. Its
   * open calls are not cut short. The default is five minutes.
   *
   * @throws IllegalArgumentException if it is under a second
   */
  public ServerSettings withConnectionAge(Duration connectionAge) {
    if (connectionAge.toSeconds() < 1) {
      throw new IllegalArgumentException(
          "the connection age is " + connectionAge + "; it must be at least a second");
    }
    return new ServerSettings(threads, cacheBytes, connectionAge, limits);
  }

  /**
   * Sets a limit, which holds only for a server that listens on a socket.
   *
   * @throws IllegalArgumentException if the value is not positive
   */
  public ServerSettings withLimit(Limit limit, long value) {
    if (value < 1) {
      throw new IllegalArgumentException(limit.label() + " is " + value + "; it must be positive");
    }
    Map<Limit, Long> changed = new HashMap<>(limits);
    changed.put(limit, value);
    return new ServerSettings(threads, cacheBytes, connectionAge, Map.copyOf(changed));
  }

  /** The value that was set, or else the default for this heap. */
  public long limit(Limit limit) {
    Long value = limits.get(limit);
    return value == null ? limit.byDefault(Runtime.getRuntime().maxMemory()) : value;
  }

  public int threads() {
    return threads;
  }

  public Duration connectionAge() {
    return connectionAge;
  }

  public long cacheBytes() {
    return cacheBytes;
  }
}
