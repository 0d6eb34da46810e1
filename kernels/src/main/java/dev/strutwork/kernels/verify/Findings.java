package dev.strutwork.kernels.verify;

import dev.strutwork.kernels.space.Vec3;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Counts faults, and keeps the first few of each kind. Not thread-safe. */
final class Findings {
  private static final int KEPT_PER_KIND = 10;

  private final Map<Fault.Kind, Long> counts = new EnumMap<>(Fault.Kind.class);
  private final Map<Fault.Kind, List<Fault>> kept = new EnumMap<>(Fault.Kind.class);

  /** The position is asked for at once, or never. */
  void add(Fault.Kind kind, Supplier<Vec3> position, int... triangles) {
    counts.merge(kind, 1L, Long::sum);
    if (kept(kind).size() < KEPT_PER_KIND) {
      kept(kind).add(new Fault(kind, Arrays.stream(triangles).boxed().toList(), position.get()));
    }
  }

  void addAll(Findings later) {
    later.counts.forEach((kind, count) -> counts.merge(kind, count, Long::sum));
    later.kept.forEach(
        (kind, faults) ->
            kept(kind)
                .addAll(
                    faults.subList(0, Math.min(faults.size(), KEPT_PER_KIND - kept(kind).size()))));
  }

  boolean isEmpty() {
    return counts.isEmpty();
  }

  Verdict verdict(long triangles, long shells, double volume) {
    List<Fault> faults = kept.values().stream().flatMap(List::stream).toList();
    return new Verdict(triangles, shells, volume, Collections.unmodifiableMap(counts), faults);
  }

  private List<Fault> kept(Fault.Kind kind) {
    return kept.computeIfAbsent(kind, unused -> new ArrayList<>());
  }
}
