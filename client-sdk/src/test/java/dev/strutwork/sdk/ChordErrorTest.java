package dev.strutwork.sdk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChordErrorTest {
  @Test
  void aPercentageIsAShareOfTheRadiusAndMillimetresAreALength() {
    assertThat(ChordError.parse("2%").toMessage().getShareOfRadius()).isEqualTo(0.02);
    assertThat(ChordError.parse(" 1e-2 MM").toMessage().getMillimetres()).isEqualTo(0.01);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.01%", "50%", "0.7%", "0.00001mm", "10mm"})
  void printsWhatItParsed(String text) {
    assertThat(ChordError.parse(text)).hasToString(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "", "%", "2cm", "0,5%", "NaN%", "0x1p1mm"})
  void needsANumberWithAUnit(String text) {
    assertThatThrownBy(() -> ChordError.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("2% or 0.01mm");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0%", "0.009%", "50.1%", "-2%", "0mm", "-1mm", "1e999mm"})
  void refusesValuesOutOfRange(String text) {
    assertThatThrownBy(() -> ChordError.parse(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageMatching("chord error is .*; it must be (from|positive).*");
  }
}
