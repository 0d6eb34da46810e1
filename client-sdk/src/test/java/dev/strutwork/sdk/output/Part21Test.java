package dev.strutwork.sdk.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class Part21Test {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final Part21 out = new Part21(bytes);

  private String written() throws IOException {
    out.flush();
    return bytes.toString(US_ASCII);
  }

  @Test
  void aRealAlwaysHasItsPointAndRoundsUpIntoTheWholePart() throws IOException {
    for (double value : new double[] {0, -1e-12, 100, -0.25, 1e-9, 1.9999999999, 3e12, 1 / 3.0}) {
      out.real(value, 9).text(" ");
    }
    assertThat(written()).isEqualTo("0. 0. 100. -0.25 0.000000001 2. 3000000000000. 0.333333333 ");
  }

  @Test
  void aValueThatIsNotANumberIsRefused() {
    assertThatThrownBy(() -> out.point(new Vec(0, Double.NaN, 0))).hasMessageContaining("NaN");
  }

  @Test
  void aStringHoldsOnlyPrintableAsciiAndNoLoneApostrophe() throws IOException {
    out.string("it's a\\b é\n😀" + (char) 0xd800 + "');");
    assertThat(written())
        .isEqualTo(
            "'it''s a\\\\b \\X2\\00E9\\X0\\\\X2\\000A\\X0\\\\X4\\0001F600\\X0\\"
                + "\\X2\\FFFD\\X0\\\\X\\27);'");
  }
}
