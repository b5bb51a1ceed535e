package io.lcdtap.internal.wire;

import org.jspecify.annotations.Nullable;

/**
 * One I2C address phase and the data behind it.
 *
 * @param address seven bits
 * @param data without the address byte
 * @param refused {@link #ALL_ACKED}, {@link #ACKS_UNKNOWN}, 0 for a refused address, or k for the k-th written byte;
 *     the NACK with which a host ends a read is no refusal
 * @param cut whether a start, a stop or the capture's end fell inside a byte
 * @param endNs {@link Times#NO_TIME} where the source does not tell
 */
@SuppressWarnings("ArrayRecordComponent")
public record I2cTransfer(
        int address,
        boolean read,
        byte[] data,
        int refused,
        boolean cut,
        long startNs,
        long endNs,
        @Nullable I2cTiming timing) {
    public static final int ALL_ACKED = -1;
    public static final int ACKS_UNKNOWN = -2;
}
