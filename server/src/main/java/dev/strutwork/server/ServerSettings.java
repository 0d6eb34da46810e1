package dev.strutwork.server;

/** How much of the machine a server may use. Immutable; no setting changes any result. */
public final class ServerSettings {
  /** The most threads that a fork-join pool can have. */
  private static final int MOST_THREADS = 32767;

  private final int threads;
  private final long cacheBytes;

  private ServerSettings(int threads, long cacheBytes) {
    this.threads = threads;
    this.cacheBytes = cacheBytes;
  }

  /** One thread a processor, and a quarter of the largest heap for built models. */
  public static ServerSettings defaults() {
    Runtime runtime = Runtime.getRuntime();
    return new ServerSettings(runtime.availableProcessors(), runtime.maxMemory() / 4);
  }

  /**
   * Sets the number of compute threads, which all calls share.
   *
   * @throws IllegalArgumentException if it is not from 1 to 32767
   */
  public ServerSettings withThreads(int threads) {
    if (threads < 1 || threads > MOST_THREADS) {
      throw new IllegalArgumentException(
          "threads is " + threads + "; it must be from 1 to " + MOST_THREADS);
    }
    return new ServerSettings(threads, cacheBytes);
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
    return new ServerSettings(threads, cacheBytes);
  }

  public int threads() {
    return threads;
  }

  public long cacheBytes() {
    return cacheBytes;
  }
}
