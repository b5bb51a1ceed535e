/** Internal: the pipeline from wire events to records: detection, framing, dissection and ordering. */
@NullMarked
package io.lcdtap.internal.analysis;

import org.jspecify.annotations.NullMarked;
