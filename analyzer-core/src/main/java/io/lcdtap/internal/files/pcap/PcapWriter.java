package io.lcdtap.internal.files.pcap;

import io.lcdtap.internal.files.common.RunSorter;
import io.lcdtap.internal.util.UserError;
import io.lcdtap.internal.wire.Pin;
import io.lcdtap.internal.wire.Times;
import io.lcdtap.internal.wire.WireEvent;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes classic pcap, which has one link type and no comments. A pause inside a frame starts a new packet. */
public final class PcapWriter extends PacketWriter {
    private static final int SNAP_LENGTH = 1 << 18;

    private final RunSorter sorter = new RunSorter(this::write);
    private int linkType;

    public PcapWriter(OutputStream out) {
        super(out);
    }

    @Override
    public void bytes(List<WireEvent.Bytes> runs, List<WireEvent.Fault> faults, @Nullable String summary)
            throws IOException {
        sorter.bytes(runs, faults);
    }

    @Override
    public void event(WireEvent event, @Nullable String summary) throws IOException {
        // Only a comment could say what these are.
        boolean unsayable = event instanceof WireEvent.Baud
                || event instanceof WireEvent.Notice
                || (event instanceof WireEvent.Level level && level.pin() != Pin.BUSY)
                || (event instanceof WireEvent.Idle && linkType == LinkTypes.I2C);
        if (!unsayable) {
            sorter.event(event);
        }
    }

    private void write(WireEvent event) throws IOException {
        if (linkType == 0 && !(event instanceof WireEvent.I2c) && event.timeNs() > 0) {
            // A reader takes the first packet as time zero.
            serial(LinkTypes.OTHER, 0, 0, new byte[0], Remarks.NONE);
        }
        if (event instanceof WireEvent.Bytes run) {
            super.bytes(List.of(run), List.of(), null);
        } else {
            super.event(event, null);
        }
    }

    @Override
    void packet(int type, long stampNs, byte[] header, byte[] data, Remarks remarks) throws IOException {
        if (linkType == 0) {
            writeHeader(type);
        } else if (type != linkType) {
            throw new UserError(
                    "classic pcap holds UART or I2C, but this capture has both. Write .pcapng or .hex instead.");
        }
        int length = header.length + data.length;
        reserve(16 + length);
        buffer.putInt((int) (stampNs / Times.SECOND))
                .putInt((int) (stampNs % Times.SECOND))
                .putInt(length)
                .putInt(length)
                .put(header)
                .put(data);
    }

    private void writeHeader(int type) {
        linkType = type;
        buffer.putInt(PcapReader.NANOSECOND_MAGIC)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(SNAP_LENGTH)
                .putInt(type);
    }

    @Override
    public void finish() throws IOException {
        sorter.finish();
        if (linkType == 0) {
            writeHeader(LinkTypes.SERIAL);
        }
        flush();
    }
}
