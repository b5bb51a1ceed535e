package io.lcdtap.internal.files.pcap;

import java.io.IOException;
import java.io.InputStream;

/** A stream read a block at a time, in place. */
final class BlockInput {
    private final InputStream in;
    byte[] buffer = new byte[1 << 17];
    boolean littleEndian;
    /** Where the current block starts in {@link #buffer}. */
    int at;

    private int end;
    private long dropped;

    BlockInput(InputStream in) {
        this.in = in;
    }

    /** Makes {@code size} bytes readable at {@link #at}; false if the stream ends before. */
    boolean need(int size) throws IOException {
        if (end - at >= size) {
            return true;
        }
        byte[] target = size > buffer.length ? new byte[size] : buffer;
        System.arraycopy(buffer, at, target, 0, end - at);
        buffer = target;
        dropped += at;
        end -= at;
        at = 0;
        while (end < size) {
            int count = in.read(buffer, end, buffer.length - end);
            if (count < 0) {
                return false;
            }
            end += count;
        }
        return true;
    }

    boolean hasLeftovers() {
        return end > at;
    }

    int int32(int offset) {
        int i = at + offset;
        int big = buffer[i] << 24 | (buffer[i + 1] & 0xFF) << 16 | (buffer[i + 2] & 0xFF) << 8 | (buffer[i + 3] & 0xFF);
        return littleEndian ? Integer.reverseBytes(big) : big;
    }

    int uint16(int offset) {
        int big = (buffer[at + offset] & 0xFF) << 8 | (buffer[at + offset + 1] & 0xFF);
        return littleEndian ? Character.reverseBytes((char) big) : big;
    }

    long uint32(int offset) {
        return int32(offset) & 0xFFFF_FFFFL;
    }

    long int64(int offset) {
        return uint32(offset + (littleEndian ? 4 : 0)) << 32 | uint32(offset + (littleEndian ? 0 : 4));
    }

    long position() {
        return dropped + at;
    }
}
