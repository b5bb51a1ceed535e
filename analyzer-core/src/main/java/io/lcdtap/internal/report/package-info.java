/** Internal: the self-contained HTML report. */
@NullMarked
package io.lcdtap.internal.report;

import org.jspecify.annotations.NullMarked;
