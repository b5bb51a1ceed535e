/** The public Java API. Start at {@link io.lcdtap.api.Analyzer}. Every other package is internal and may change. */
@NullMarked
package io.lcdtap.api;

import org.jspecify.annotations.NullMarked;
