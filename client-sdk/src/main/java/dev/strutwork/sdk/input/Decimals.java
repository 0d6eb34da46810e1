package dev.strutwork.sdk.input;

/** Reads numbers as files write them, without Java's hexadecimal forms, suffixes or words. */
final class Decimals {
  /** Up to this many digits make an exact double, so that one division rounds correctly. */
  private static final int EXACT_DIGITS = 15;

  private static final double[] POWERS = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private Decimals() {}

  /** The nearest double, or NaN if the text is not a decimal. Spaces around it are allowed. */
  static double parse(String padded) {
    String text = padded.trim();
    boolean negative = text.startsWith("-");
    long mantissa = 0;
    int digits = 0;
    int point = -1;
    for (int i = negative || text.startsWith("+") ? 1 : 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= '0' && c <= '9') {
        mantissa = 10 * mantissa + (c - '0');
        digits++;
      } else if (c == '.' && point < 0) {
        point = digits;
      } else {
        char last = text.charAt(text.length() - 1);
        return (c == 'e' || c == 'E') && last >= '0' && last <= '9' ? slowly(text) : Double.NaN;
      }
    }
    if (digits == 0 || digits > EXACT_DIGITS) {
      return slowly(text);
    }
    double value = mantissa / POWERS[point < 0 ? 0 : digits - point];
    return negative ? -value : value;
  }

  private static double slowly(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** A whole number from 0 to 2^31 - 1, or -1 if the text is anything else. */
  static int parseIndex(String padded) {
    try {
      return Math.max(-1, Integer.parseInt(padded.trim()));
    } catch (NumberFormatException e) {
      return -1;
    }
  }
}
