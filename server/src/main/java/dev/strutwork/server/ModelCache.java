package dev.strutwork.server;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Ints;
import dev.strutwork.kernels.model.Model;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;

/**
 * Built models by owner and id, within a number of bytes. The least recently used goes first, and
 * one that is larger than the whole cache is not kept. Owners share no model, not even an equal
 * one, so that none can learn from a quick build what another has built. Thread-safe.
 */
@Singleton
final class ModelCache {
  /** Weights are ints, so they count kibibytes. */
  private static final int UNIT_BYTES = 1024;

  /** What an entry and the objects of the smallest model take, beside its arrays. */
  private static final int ENTRY_UNITS = 4;

  private record Entry(Model model, int units) {}

  private final Cache<List<String>, Entry> models;

  @Inject
  ModelCache(ServerSettings settings) {
    models =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1) // More segments would each get a fraction of the bytes.
            .maximumWeight(settings.cacheBytes() / UNIT_BYTES)
            .weigher((List<String> key, Entry entry) -> entry.units())
            .build();
  }

  Optional<Model> find(String owner, String id) {
    return Optional.ofNullable(models.getIfPresent(List.of(owner, id))).map(Entry::model);
  }

  void put(String owner, String id, Model model) {
    int units = Ints.saturatedCast(model.retainedBytes() / UNIT_BYTES + ENTRY_UNITS);
    models.put(List.of(owner, id), new Entry(model, units));
  }

  long bytes() {
    return models.asMap().values().stream().mapToLong(Entry::units).sum() * UNIT_BYTES;
  }
}
