package io.lcdtap.internal.files.common;

import io.lcdtap.internal.wire.WireSink;
import java.io.IOException;

/** The reader of one file format. */
public interface CaptureFormat {
    /** Its name for {@code --input-format}. */
    String id();

    /** Never, for one that is chosen by its name or by what its bytes decode to. */
    default boolean recognizes(Head head) {
        return false;
    }

    /**
     * Begins {@code sink} and feeds it the whole input.
     *
     * @throws io.lcdtap.internal.util.UserError with the place and cause, if the input is damaged or ambiguous
     */
    void read(CaptureInput input, WireSink sink) throws IOException;

    /** Whether its events need no sorting by time. */
    default boolean isInOrder() {
        return false;
    }
}
