package io.lcdtap.testing;

import io.lcdtap.internal.util.Pauses;
import io.lcdtap.internal.wire.Times;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** Waits for another thread or process. The limit only keeps a failure from hanging the build. */
public final class Eventually {
    private Eventually() {}

    public static void holds(String what, BooleanSupplier condition) {
        holds(() -> what, condition);
    }

    public static void holds(Supplier<String> what, BooleanSupplier condition) {
        for (long untilNs = System.nanoTime() + 60 * Times.SECOND;
                !condition.getAsBoolean();
                Pauses.sleep(2 * Times.MILLISECOND)) {
            if (System.nanoTime() > untilNs) {
                throw new AssertionError("It never came true that " + what.get());
            }
        }
    }
}
