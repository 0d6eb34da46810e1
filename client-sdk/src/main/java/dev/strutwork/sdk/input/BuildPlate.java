package dev.strutwork.sdk.input;

import dev.strutwork.sdk.Lattice;
import java.util.List;

/** What a file asks to be made. Immutable. */
public final class BuildPlate {
  private final List<BuildItem> items;
  private final List<String> warnings;

  BuildPlate(List<BuildItem> items, List<String> warnings) {
    this.items = List.copyOf(items);
    this.warnings = List.copyOf(warnings);
  }

  /** A plate of one item, which has this name and holds this lattice. The name may be empty. */
  public static BuildPlate of(String name, Lattice lattice) {
    LatticeObject object = new LatticeObject("", lattice);
    return new BuildPlate(List.of(new BuildItem(name, List.of(object), List.of())), List.of());
  }

  /** A plate of one item with no name. */
  static BuildPlate of(LatticeObject lattice, List<Body> bodies, List<String> warnings) {
    return new BuildPlate(List.of(new BuildItem("", List.of(lattice), bodies)), warnings);
  }

  /** A plate of one body. */
  static BuildPlate of(Body body, List<String> warnings) {
    return new BuildPlate(List.of(new BuildItem("", List.of(), List.of(body))), warnings);
  }

  /** In the file's order. */
  public List<BuildItem> items() {
    return items;
  }

  /** What the file holds that was left out or changed, a sentence each. */
  public List<String> warnings() {
    return warnings;
  }
}
