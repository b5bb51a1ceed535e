package io.lcdtap.internal.live.port;

/** Bytes both ways. One thread reads while others write, set the rate or close it. */
public interface Connection extends AutoCloseable {
    /** Gives 0 if nothing came within about 100 ms, and -1 once the other end is gone. */
    int read(byte[] buffer);

    /** Returns when the bytes are on their way; false if the other end is gone. */
    boolean write(byte[] data, int offset, int length);

    /** False if it refuses, and stays at its rate. */
    default boolean setBaud(int baud) {
        return true;
    }

    @Override
    void close();
}
