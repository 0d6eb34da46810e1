package dev.strutwork.kernels.gwo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class TermsTest {
  @Test
  void onlyAShortfallIsCharged() {
    assertThat(Terms.shortfall(-1, 0.5f, 3)).isEqualTo(4.5f);
    assertThat(Terms.shortfall(1, 0.5f, 3)).isZero();
  }

  @Test
  void aZeroLengthDoesNotDivideByZero() {
    assertThat(Terms.overRoot(0, 0)).isZero();
    assertThat(Terms.overRoot(3, -4)).isEqualTo(1.5f);
  }

  @Test
  void theBarrierIsWithinOnePercentOfTheLogarithmDownToMinusSevenTenths() {
    for (int i = -700; i <= 1000; i++) {
      double x = i / 1000.0;
      assertThat((double) Terms.barrier((float) x))
          .isCloseTo(i == 0 ? 1 : Math.log(1 + x) / x, withinPercentage(1));
    }
  }

  @Test
  void theBarrierRisesAllTheWayToMinusOneAndStaysFinite() {
    for (int i = 0; i > -100; i--) {
      assertThat(Terms.barrier((i - 1) / 100f)).isGreaterThan(Terms.barrier(i / 100f)).isFinite();
    }
  }
}
