package dev.strutwork.sdk.input;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The line of each node and strut of a text file.
 *
 * @param strutFile the struts' file and a space, or empty if it is the nodes' file
 */
record SourceLines(int[] nodes, int[] struts, String strutFile) {
  static final SourceLines NONE = new SourceLines(new int[0], new int[0], "");

  private static final Pattern ITEM = Pattern.compile("\\b(node|strut) (\\d{1,10})\\b");

  String addTo(String message) {
    return ITEM.matcher(message).replaceAll(item -> Matcher.quoteReplacement(withLine(item)));
  }

  private String withLine(MatchResult item) {
    boolean node = item.group(1).equals("node");
    int[] lines = node ? nodes : struts;
    long number = Long.parseLong(item.group(2));
    return number < lines.length
        ? "%s (%sline %s)".formatted(item.group(), node ? "" : strutFile, lines[(int) number])
        : item.group();
  }
}
