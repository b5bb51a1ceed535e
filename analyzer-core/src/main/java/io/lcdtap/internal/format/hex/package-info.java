/** Internal: the {@code .hex} text capture. */
@NullMarked
package io.lcdtap.internal.format.hex;

import org.jspecify.annotations.NullMarked;
