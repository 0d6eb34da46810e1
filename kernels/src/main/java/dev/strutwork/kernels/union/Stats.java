package dev.strutwork.kernels.union;

public final class Stats {
  public static final java.util.Map<String, Long> ALL =
      new java.util.concurrent.ConcurrentSkipListMap<>();

  public static void count(String k) {
    add(k, 1);
  }

  public static void add(String k, long n) {
    ALL.merge(k, n, Long::sum);
  }
}
