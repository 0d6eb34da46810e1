package dev.strutwork.sdk;

import dev.strutwork.v1.HeightList;
import dev.strutwork.v1.HeightSteps;
import dev.strutwork.v1.SliceOptions;

/** The planes that cut a solid into layers, in millimetres on the build plate. Immutable. */
public final class Heights {
  /** So many heights fit in one message, with room for the rest of it. */
  private static final int MOST_LISTED = 400_000;

  private final SliceOptions options;

  private Heights(SliceOptions.Builder options) {
    this.options = options.build();
  }

  /**
   * Layers of one thickness through the whole solid. They lie between its multiples, counted from z
   * = 0, and each is cut at its middle. Empty layers at the bottom and the top are left out.
   *
   * @throws BadInputException unless the thickness is positive and finite
   */
  public static Heights layers(double thickness) {
    return new Heights(
        SliceOptions.newBuilder().setLayerHeight(positive("layer height", thickness)));
  }

  /**
   * The heights {@code first}, {@code first + step}, and so on.
   *
   * @throws BadInputException unless all are finite, and the step and the count are positive
   */
  public static Heights steps(double first, double step, int count) {
    if (count < 1) {
      throw new BadInputException("the count of heights is " + count + "; it must be at least 1");
    }
    return new Heights(
        SliceOptions.newBuilder()
            .setSteps(
                HeightSteps.newBuilder()
                    .setFirst(finite(first))
                    .setStep(positive("step between heights", step))
                    .setCount(count)));
  }

  /**
   * Chosen heights, in any order. Their layers come from the bottom up, and each once.
   *
   * @throws BadInputException unless there are from 1 to 400,000, all finite
   */
  public static Heights at(double... heights) {
    if (heights.length < 1 || heights.length > MOST_LISTED) {
      throw new BadInputException(
          "there are " + heights.length + " heights; there must be from 1 to " + MOST_LISTED);
    }
    HeightList.Builder list = HeightList.newBuilder();
    for (double height : heights) {
      list.addHeights(finite(height));
    }
    return new Heights(SliceOptions.newBuilder().setList(list));
  }

  private static double positive(String name, double length) {
    if (!(length > 0 && Double.isFinite(length))) {
      throw new BadInputException(
          "the " + name + " is " + length + " mm; it must be positive and finite");
    }
    return length;
  }

  private static double finite(double height) {
    if (!Double.isFinite(height)) {
      throw new BadInputException("a height is " + height + "; it must be finite");
    }
    return height;
  }

  SliceOptions options() {
    return options;
  }
}
