/** The command line, with one class for each command. Internal: only its behaviour is promised. */
@NullMarked
package io.lcdtap.cli;

import org.jspecify.annotations.NullMarked;
