package io.lcdtap.internal.wire;

import java.util.Map;

/**
 * The shortest intervals that a waveform showed in one I2C transfer.
 *
 * @param resolutionNs the sample period: each interval may be wrong by this much
 * @param shortestNs lacks the intervals that did not occur
 */
public record I2cTiming(long resolutionNs, Map<Interval, Long> shortestNs) {
    /** The intervals of the I2C timing table that a two-level waveform can show. */
    public enum Interval {
        CLOCK_PERIOD,
        CLOCK_LOW,
        CLOCK_HIGH,
        START_HOLD,
        START_SETUP,
        DATA_SETUP,
        STOP_SETUP,
        BUS_FREE
    }
}
