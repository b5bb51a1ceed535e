package io.lcdtap.api;

import io.lcdtap.internal.util.UserError;
import java.util.function.Supplier;

/** A setting, filter, rule file or capture cannot be used. The message names the cause and the remedy. */
public final class AnalyzerException extends RuntimeException {
    AnalyzerException(String message, Throwable cause) {
        super(message, cause);
    }

    static <T> T translate(Supplier<T> work) {
        try {
            return work.get();
        } catch (UserError e) {
            throw new AnalyzerException(e.getMessage(), e);
        }
    }
}
