package io.lcdtap.internal.wire;

/** What a UART receiver can object to. */
public enum LineError {
    FRAMING,
    PARITY,
    BREAK,
    OVERRUN;

    /** Whether it spoils one received byte, rather than standing between bytes. */
    public boolean hitsByte() {
        return this == FRAMING || this == PARITY;
    }
}
