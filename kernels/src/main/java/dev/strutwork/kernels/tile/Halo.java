package dev.strutwork.kernels.tile;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A tile's bodies and all that they depend on, as far as that is known yet. It grows by rounds of
 * questions to other tiles, so it follows a long strut to its end and no further. It is whole once
 * it has no questions. Immutable.
 */
public final class Halo implements Serializable {
  private static final long serialVersionUID = 1;

  private final int tile;
  private final Excerpt known;
  private final int[] needed;
  private final Map<Integer, Question> questions;

  private Halo(int tile, Excerpt known, int[] needed, Map<Integer, Question> questions) {
    this.tile = tile;
    this.known = known;
    this.needed = needed;
    this.questions = questions;
  }

  /** Starts from at least what a tile was {@linkplain TileMap#deal dealt}. */
  public static Halo of(TileMap map, int tile, Excerpt known, Names names) {
    List<Zone> unknown = new ArrayList<>();
    int[] needed =
        Support.of(
            new Bodies(known),
            new Sites(known, names),
            body -> map.owner(known.middle(body)) == tile,
            end -> map.owner(known.position(end)) == tile,
            zone -> {
              if (!map.covers(tile, zone)) {
                unknown.add(zone);
              }
            });
    return new Halo(tile, known, needed, map.ask(tile, unknown));
  }

  /** By the tile that each is for. */
  public Map<Integer, Question> questions() {
    return questions;
  }

  /** The next round, given the answers to all the questions. */
  public Halo answered(Iterable<Excerpt> answers, TileMap map, Names names) {
    if (questions.isEmpty()) {
      return this;
    }
    Excerpt more = Excerpt.union(List.of(known, Excerpt.union(answers)));
    return more.size() > known.size()
        ? of(map, tile, more, names)
        : new Halo(tile, known, needed, Map.of());
  }

  /** The bodies that the tile's parts depend on. */
  public Excerpt excerpt() {
    return known.select(needed);
  }
}
