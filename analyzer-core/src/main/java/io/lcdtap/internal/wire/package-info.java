/** Internal: what every source produces: bytes, pin edges, I2C transfers and losses, with their times. */
@NullMarked
package io.lcdtap.internal.wire;

import org.jspecify.annotations.NullMarked;
