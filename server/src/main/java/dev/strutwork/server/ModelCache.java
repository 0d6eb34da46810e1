package dev.strutwork.server;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.primitives.Ints;
import dev.strutwork.kernels.model.Model;
import jakarta.inject.Inject;
import java.util.Optional;

/**
 * Built models by id, within a number of bytes. The least recently used goes first, and one that is
 * larger than the whole cache is not kept. Thread-safe.
 */
final class ModelCache {
  /** Weights are ints, so they count kibibytes. */
  private static final int UNIT_BYTES = 1024;

  private final Cache<String, Model> models;

  @Inject
  ModelCache(ServerSettings settings) {
    models =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1) // More segments would each get a fraction of the bytes.
            .maximumWeight(settings.cacheBytes() / UNIT_BYTES)
            .weigher(
                (String id, Model model) ->
                    Ints.saturatedCast(model.retainedBytes() / UNIT_BYTES + 1))
            .build();
  }

  Optional<Model> find(String id) {
    return Optional.ofNullable(models.getIfPresent(id));
  }

  void put(String id, Model model) {
    models.put(id, model);
  }
}
