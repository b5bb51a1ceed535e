package io.lcdtap.internal.protocol.frame;

/** The ways of computing a frame's check bytes. */
public enum Checksum {
    XOR8(1),
    SUM8(1),
    /** Low byte first. */
    CRC16_MODBUS(2),
    /** Polynomial 1021 from FFFF, high byte first. */
    CRC16_CCITT(2);

    /** For one byte, and from 256 on for a byte and the zero behind it, so that a step can take two. */
    private static final char[] MODBUS = new char[512];

    static {
        for (int i = 0; i < MODBUS.length; i++) {
            int crc = i % 256;
            for (int bit = i < 256 ? 8 : 16; bit > 0; bit--) {
                crc = (crc & 1) == 0 ? crc >>> 1 : crc >>> 1 ^ 0xA001;
            }
            MODBUS[i] = (char) crc;
        }
    }

    private final int size;

    Checksum(int size) {
        this.size = size;
    }

    public int size() {
        return size;
    }

    /** The check bytes of {@code data[from, to)} in wire order, or the other way round, as a big-endian number. */
    public int of(byte[] data, int from, int to, boolean swapped) {
        int sum = size == 2 ? 0xFFFF : 0;
        if (this == CRC16_MODBUS) {
            int i = from;
            for (; i + 1 < to; i += 2) {
                sum = MODBUS[256 + ((sum ^ data[i]) & 0xFF)] ^ MODBUS[(sum >>> 8 ^ data[i + 1]) & 0xFF];
            }
            sum = i < to ? sum >>> 8 ^ MODBUS[(sum ^ data[i]) & 0xFF] : sum;
        } else {
            for (int i = from; i < to; i++) {
                sum = this == XOR8 ? sum ^ data[i] : this == SUM8 ? sum + data[i] : ccitt(sum, data[i]);
            }
        }
        return size == 1 ? sum & 0xFF : swapped == (this == CRC16_MODBUS) ? sum : Character.reverseBytes((char) sum);
    }

    private static int ccitt(int crc, byte next) {
        int mixed = (crc >> 8 ^ next) & 0xFF;
        mixed ^= mixed >> 4;
        return (crc << 8 ^ mixed << 12 ^ mixed << 5 ^ mixed) & 0xFFFF;
    }
}
