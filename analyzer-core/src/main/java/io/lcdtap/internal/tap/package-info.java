/** Internal: the live tap and replay. */
@NullMarked
package io.lcdtap.internal.tap;

import org.jspecify.annotations.NullMarked;
