package dev.strutwork.sdk.input;

import java.util.List;

/** What a file asks to be made. Immutable. */
public final class BuildPlate {
  private final List<BuildItem> items;
  private final List<String> warnings;

  BuildPlate(List<BuildItem> items, List<String> warnings) {
    this.items = List.copyOf(items);
    this.warnings = List.copyOf(warnings);
  }

  /** In the file's order. */
  public List<BuildItem> items() {
    return items;
  }

  /** What the file holds that was left out or changed, a sentence each. */
  public List<String> warnings() {
    return warnings;
  }
}
