package dev.strutwork.kernels.gwo.cuda;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strutwork.kernels.gwo.Backend;
import dev.strutwork.kernels.gwo.Prey;
import dev.strutwork.kernels.gwo.Search;
import java.util.List;

/** Compares a back end with the CPU. */
final class Parity {
  private Parity() {}

  /** Equality of float arrays is that of their bits, so the two zeros differ. */
  static void assertSameBits(Backend backend, List<Search> searches) {
    List<Prey> expected = Backend.CPU.solver().solve(searches);
    List<Prey> found = backend.solver().solve(searches);
    assertThat(found).hasSameSizeAs(expected);
    for (int i = 0; i < found.size(); i++) {
      assertThat(found.get(i).position()).as("search %s", i).isEqualTo(expected.get(i).position());
      assertThat(found.get(i).iterations()).isEqualTo(expected.get(i).iterations());
    }
  }
}
