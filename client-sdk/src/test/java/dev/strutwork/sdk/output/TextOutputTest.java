package dev.strutwork.sdk.output;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class TextOutputTest {
  private static String[] print(float... values) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    TextOutput text = new TextOutput(bytes);
    for (float value : values) {
      text.decimal(value).text(" ");
    }
    text.flush();
    return bytes.toString(US_ASCII).trim().split(" ", -1);
  }

  @Test
  void roundNumbersStayShort() throws IOException {
    assertThat(print(0, -0f, 1, -12.5f, 0.1f, 0.001f, 1000, 123.456f))
        .containsExactly("0", "-0", "1", "-12.5", "0.1", "0.001", "1000", "123.456");
  }

  @Test
  void everyFloatReadsBackExactlyAsAFloatOrThroughADouble() throws IOException {
    SplittableRandom random = new SplittableRandom(1);
    float[] values = new float[200_000];
    for (int i = 0; i < values.length; i++) {
      values[i] =
          i % 4 == 0
              ? Float.intBitsToFloat(random.nextInt(0x7f800000))
              : (float) Math.scalb(random.nextDouble(-1, 1), random.nextInt(-24, 32));
    }
    String[] texts = print(values);
    float[] direct = new float[texts.length];
    float[] throughDouble = new float[texts.length];
    for (int i = 0; i < texts.length; i++) {
      direct[i] = Float.parseFloat(texts[i]);
      throughDouble[i] = (float) Double.parseDouble(texts[i]);
    }
    assertThat(direct).isEqualTo(values);
    assertThat(throughDouble).isEqualTo(values);
  }
}
