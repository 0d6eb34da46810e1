package dev.strutwork.sdk.input;

import dev.strutwork.sdk.Lattice;

/** A placed lattice, and the object of the file that it came from. Immutable. */
public final class LatticeObject {
  private final String label;
  private final Lattice lattice;

  LatticeObject(String label, Lattice lattice) {
    this.label = label;
    this.lattice = lattice;
  }

  /** Names the object in a message, as {@code object 2 "Core"} does; empty if it needs none. */
  public String label() {
    return label;
  }

  /** Its node numbers are the object's vertex numbers. */
  public Lattice lattice() {
    return lattice;
  }
}
