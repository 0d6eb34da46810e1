package dev.strutwork.kernels.inspect;

import dev.strutwork.kernels.model.Model;
import dev.strutwork.kernels.work.Workers;

/** Single measures, for callers that have no use for a whole {@link Inspection}. */
public final class Measuring {
  private Measuring() {}

  /** The volume, pieces and cavities of a model's true solid. */
  public static TrueSolid trueSolid(Model model, Workers workers) {
    return TrueSolid.of(model.parts().partition(), workers);
  }
}
