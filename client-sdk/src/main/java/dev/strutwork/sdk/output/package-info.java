/** Where triangles go: arrays, or STL, 3MF and STEP files. */
@NullMarked
package dev.strutwork.sdk.output;

import org.jspecify.annotations.NullMarked;
