/** The terminal UI: what it shows in {@code model}, one class for each pane here. Internal. */
@NullMarked
package io.lcdtap.tui;

import org.jspecify.annotations.NullMarked;
