package dev.strutwork.kernels.sample;

import java.util.Arrays;
import java.util.List;

/** Judges many random trials in a row. The arguments are the first seed and their number. */
public final class Soak {
  private Soak() {}

  public static void main(String[] arguments) {
    long first = Long.parseLong(arguments[0]);
    long count = Long.parseLong(arguments[1]);
    long failed = 0;
    long triangles = 0;
    for (long seed = first; seed < first + count; seed++) {
      Trial trial = Trial.of(seed);
      List<String> faults;
      try {
        Meshed mesh = Meshed.of(trial);
        triangles += mesh.size();
        faults = Judge.faults(trial, mesh);
      } catch (RuntimeException | AssertionError e) {
        faults = List.of(e + " at " + Arrays.stream(e.getStackTrace()).limit(3).toList());
      }
      if (!faults.isEmpty()) {
        failed++;
        System.out.println(
            "seed " + seed + ", " + trial.style() + ", " + trial.fineness() + ": " + faults);
      }
    }
    System.out.println(triangles + " triangles");

    System.out.println((count - failed) + " passed, " + failed + " failed");
    System.exit(failed == 0 ? 0 : 1);
  }
}
