package dev.strutwork.kernels.space;

import static org.assertj.core.api.Assertions.assertThat;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class CornersTest {
  @Property(tries = 1000, seed = "1")
  void stepsAgreeWithDivision(@ForAll @IntRange(max = Integer.MAX_VALUE - 2) int corner) {
    int first = corner / 3 * 3;
    assertThat(Corners.triangle(corner)).isEqualTo(corner / 3);
    assertThat(Corners.next(corner)).isEqualTo(first + (corner + 1) % 3);
    assertThat(Corners.previous(corner)).isEqualTo(first + (corner + 2) % 3);
  }
}
