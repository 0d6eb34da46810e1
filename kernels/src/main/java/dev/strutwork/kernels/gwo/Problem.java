package dev.strutwork.kernels.gwo;

/** One of the two things that are optimised for a node, as flat arrays that any back end reads. */
public sealed interface Problem permits PairTable, CornerTable {
  int variables();
}
