/** Internal: records, the unit that every view and export works on. */
@NullMarked
package io.lcdtap.internal.record;

import org.jspecify.annotations.NullMarked;
