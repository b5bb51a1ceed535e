/** Internal: counts, delays and line load. */
@NullMarked
package io.lcdtap.internal.stats;

import org.jspecify.annotations.NullMarked;
