/** What the terminal UI shows, and the threads that keep it up to date. Internal. */
@NullMarked
package io.lcdtap.tui.model;

import org.jspecify.annotations.NullMarked;
