package io.lcdtap.internal.util;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Lets failures of the output pass through interfaces that declare none. The command line words them in one place. */
public final class Io {
    /** Writes something. */
    public interface Step {
        void run() throws IOException;
    }

    private Io() {}

    public static void attempt(Step step) {
        try {
            step.run();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
