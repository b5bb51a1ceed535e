/** Internal: the filter language of {@code -Y}, the UI and rule files. */
@NullMarked
package io.lcdtap.internal.filter;

import org.jspecify.annotations.NullMarked;
