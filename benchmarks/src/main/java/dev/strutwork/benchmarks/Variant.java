package dev.strutwork.benchmarks;

import dev.strutwork.kernels.node.Recipe;

/** The optimal style, whole or with steps left out. */
enum Variant {
  WHOLE("Whole", Recipe.WHOLE),
  NO_OPTIMAL_CUTTING("Without optimal cutting", new Recipe(false, true, true, true, true)),
  NO_FIRST_PHASE("Without the first GWO phase", new Recipe(true, false, true, true, true)),
  NO_PITS("Without pits", new Recipe(true, true, false, true, true)),
  NO_SEED("Without the seed", new Recipe(true, true, true, false, true)),
  NO_SECOND_PHASE("Without the second GWO phase", new Recipe(true, true, true, true, false)),
  NEITHER_PHASE("With neither GWO phase", new Recipe(true, false, true, true, false));

  final String title;

  @SuppressWarnings("ImmutableEnumChecker") // A record of booleans.
  final Recipe recipe;

  Variant(String title, Recipe recipe) {
    this.title = title;
    this.recipe = recipe;
  }
}
