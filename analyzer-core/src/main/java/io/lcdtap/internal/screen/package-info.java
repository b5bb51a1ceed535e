/** Internal: rebuilds the screen from the traffic. Dialects say what their commands draw. */
@NullMarked
package io.lcdtap.internal.screen;

import org.jspecify.annotations.NullMarked;
