/** Readers of lattices and meshes. */
@NullMarked
package dev.strutwork.sdk.input;

import org.jspecify.annotations.NullMarked;
