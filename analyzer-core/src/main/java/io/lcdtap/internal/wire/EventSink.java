package io.lcdtap.internal.wire;

import java.util.Arrays;

/** A sink that is simpler to write when runs of bytes come as events too. */
public interface EventSink extends WireSink {
    @Override
    void accept(WireEvent event);

    @Override
    default void bytes(Side from, byte[] data, int offset, int length, long startNs, long endNs) {
        accept(new WireEvent.Bytes(from, Arrays.copyOfRange(data, offset, offset + length), startNs, endNs));
    }

    @Override
    default void signal(WireEvent event) {
        accept(event);
    }
}
