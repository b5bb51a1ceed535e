/** Internal: what every capture file reader shares. Readers live in the packages below. */
@NullMarked
package io.lcdtap.internal.format;

import org.jspecify.annotations.NullMarked;
