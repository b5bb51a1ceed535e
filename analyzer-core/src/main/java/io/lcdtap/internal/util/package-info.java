/** Internal: small helpers that every layer may use. */
@NullMarked
package io.lcdtap.internal.util;

import org.jspecify.annotations.NullMarked;
