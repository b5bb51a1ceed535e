/** Internal: the built-in rules and their findings. */
@NullMarked
package io.lcdtap.internal.rule;

import org.jspecify.annotations.NullMarked;
