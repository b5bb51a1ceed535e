/** Internal: compares two captures by meaning. */
@NullMarked
package io.lcdtap.internal.diff;

import org.jspecify.annotations.NullMarked;
