package io.lcdtap.internal.wire;

/** A status signal. The first event of a pin gives its state, and later ones its edges. */
public enum Pin {
    /** /BUSY with its polarity settled: high means busy. */
    BUSY,
    /** /BUSY as a logic level, whose meaning depends on the dialect or on {@code --busy-active}. */
    BUSY_LEVEL,
    /** The touch controller's /INT, as a logic level. */
    INT,
    /** The touch controller's /RES, as a logic level. */
    RESET,
    /** High while SDA is held low with no clock for far longer than any transfer would hold it. */
    SDA_STUCK
}
