package dev.strutwork.sdk.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DecimalsTest {
  @Property(seed = "1")
  void agreesWithTheJdk(@ForAll long digits, @ForAll @IntRange(min = -3, max = 20) int scale) {
    BigDecimal number = BigDecimal.valueOf(digits, scale);
    for (String text : new String[] {number.toString(), number.toPlainString()}) {
      assertThat(Decimals.parse(text)).isEqualTo(Double.parseDouble(text));
    }
  }

  /** Near the middle between two doubles, a second rounding would show. */
  @Property(seed = "2", tries = 3000)
  void roundsLongNumbersOnce(@ForAll Random random) {
    double below = Math.scalb(1 + random.nextDouble(), random.nextInt(-12, 63));
    BigDecimal middle = new BigDecimal(below).add(new BigDecimal(Math.ulp(below) / 2));
    for (int digits = 16; digits <= 20; digits++) {
      String text = middle.round(new MathContext(digits)).toString();
      assertThat(Decimals.parse(text)).isEqualTo(Double.parseDouble(text));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "-", ".", "1.2.3", "1f", "1e1d", "1e", "e1", "0x1p3", "1 2", "Infinity"})
  void otherTextIsNotANumber(String text) {
    assertThat(Decimals.parse(text)).isNaN();
  }
}
