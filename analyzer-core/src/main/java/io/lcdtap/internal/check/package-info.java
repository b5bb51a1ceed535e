/** Internal: rule files and the conformance verdict. */
@NullMarked
package io.lcdtap.internal.check;

import org.jspecify.annotations.NullMarked;
