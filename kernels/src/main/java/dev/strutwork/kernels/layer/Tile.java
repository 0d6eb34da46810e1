package dev.strutwork.kernels.layer;

import java.util.function.Supplier;

/** Triangles between two heights, which need not be in memory until a plane reaches them. */
record Tile(float low, float high, Supplier<Pile> pile) {

  static Tile of(Pile pile) {
    return new Tile(pile.low(), pile.high(), () -> pile);
  }
}
