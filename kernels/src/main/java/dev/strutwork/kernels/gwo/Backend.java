package dev.strutwork.kernels.gwo;

import java.util.List;

/** Where the optimiser runs for one job. Every back end gives the same bits. */
public interface Backend {
  /** The processor's SIMD lanes, on the thread that asks. */
  Backend CPU =
      new Backend() {
        @Override
        public int batchSize() {
          return 16;
        }

        @Override
        public Solver solver() {
          return new CpuSolver();
        }
      };

  /** How many nodes a thread should design side by side. */
  int batchSize();

  /** A solver for one thread. It holds nothing that must be closed. */
  Solver solver();

  /** Runs searches, and blocks until all are done. */
  interface Solver {
    /** The results, in the order of the searches. */
    List<Prey> solve(List<Search> searches);
  }
}
