/** The client. Start at {@link dev.strutwork.sdk.StrutworkClient}. */
@NullMarked
package dev.strutwork.sdk;

import org.jspecify.annotations.NullMarked;
