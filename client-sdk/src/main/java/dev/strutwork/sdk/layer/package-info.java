/** Where layers go: SVG, Common Layer Interface, or masks for resin printers. */
@NullMarked
package dev.strutwork.sdk.layer;

import org.jspecify.annotations.NullMarked;
