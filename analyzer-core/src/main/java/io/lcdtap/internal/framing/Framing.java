package io.lcdtap.internal.framing;

/** The framings that users can name. */
public enum Framing {
    BASIC,
    LENGTH,
    CRC,
    IDLE
}
