package io.lcdtap.internal.framing;

import io.lcdtap.internal.layout.CommandTable;
import io.lcdtap.internal.record.Token;
import java.util.List;

/**
 * What a framer must know of a dialect.
 *
 * @param tokens the display's unframed replies
 */
public record Grammar(CommandTable commands, List<Token> tokens, FrameFormat format) {}
