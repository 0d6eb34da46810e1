package dev.strutwork.kernels.tile;

import java.io.Serializable;

/** What messages call the items of a lattice, given their numbers in the whole input. */
public interface Names extends Serializable {
  String node(long number);

  String strut(long number);

  String ball(long number);
}
