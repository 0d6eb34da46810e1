package dev.strutwork.kernels.gwo.cuda;

import dev.strutwork.kernels.gwo.CornerTable;
import dev.strutwork.kernels.gwo.Problem;

/** The entry points of gwo.cu. */
enum Kernel {
  CUTS("search_cuts"),
  SHAPES("search_shapes");

  final String entry;

  Kernel(String entry) {
    this.entry = entry;
  }

  static Kernel of(Problem problem) {
    return problem instanceof CornerTable ? SHAPES : CUTS;
  }
}
