package dev.strutwork.sdk.input;

import java.util.List;

/** One thing on the build plate, with its components flattened and placed. Immutable. */
public final class BuildItem {
  private final String name;
  private final List<LatticeObject> lattices;
  private final List<Body> bodies;

  BuildItem(String name, List<LatticeObject> lattices, List<Body> bodies) {
    this.name = name;
    this.lattices = List.copyOf(lattices);
    this.bodies = List.copyOf(bodies);
  }

  /** The name of the item's object, or else the item's part number, or else empty. */
  public String name() {
    return name;
  }

  public List<LatticeObject> lattices() {
    return lattices;
  }

  public List<Body> bodies() {
    return bodies;
  }
}
