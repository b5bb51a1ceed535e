package io.lcdtap.internal.analysis;

import io.lcdtap.internal.dialect.Dialect;
import io.lcdtap.internal.framing.FrameFormat;
import java.util.List;

/**
 * How to read the UART traffic.
 *
 * @param rivals other dialects that fit as well so far
 * @param swapped whether the source's host is really the display
 */
record Choice(Dialect dialect, FrameFormat format, boolean swapped, List<Dialect> rivals) {}
