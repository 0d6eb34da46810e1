package dev.strutwork.sdk.input;

import dev.strutwork.sdk.Lattice;
import java.util.ArrayList;
import java.util.List;

/** Collects a plate of lattices that come from no file. */
public final class BuildPlateBuilder {
  private final List<BuildItem> items = new ArrayList<>();

  /** Adds an item that holds some lattices. The name may be empty. */
  public BuildPlateBuilder addItem(String name, List<Lattice> lattices) {
    items.add(
        new BuildItem(
            name, lattices.stream().map(one -> new LatticeObject("", one)).toList(), List.of()));
    return this;
  }

  public BuildPlate build() {
    return new BuildPlate(items, List.of());
  }
}
