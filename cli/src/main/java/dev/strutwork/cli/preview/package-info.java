/** Pictures of a solid: a shaded PNG, and a web page that holds its own viewer. */
@NullMarked
package dev.strutwork.cli.preview;

import org.jspecify.annotations.NullMarked;
