package io.lcdtap.internal.wire;

/** A file, a pipe or live ports. */
public interface WireSource {
    /**
     * Feeds {@code sink} on this thread until the source ends. Whatever the sink throws ends the source cleanly and is
     * passed on, which is how a reader stops early.
     *
     * @throws io.lcdtap.internal.util.UserError if the source cannot be read
     */
    void pump(WireSink sink);

    /** From any thread: makes a source with no end of its own deliver what it has and return from {@link #pump}. */
    default void stop() {}

    /** From any thread: the share that has been read, 0 to 1, or a negative number where the size is unknown. */
    default double progress() {
        return -1;
    }
}
