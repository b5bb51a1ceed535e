/** Internal: the vocabulary in which commands are declared, and its interpreter. */
@NullMarked
package io.lcdtap.internal.layout;

import org.jspecify.annotations.NullMarked;
