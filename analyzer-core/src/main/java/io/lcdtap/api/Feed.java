package io.lcdtap.api;

import static io.lcdtap.internal.wire.Times.NO_TIME;

import io.lcdtap.internal.wire.CaptureInfo;
import io.lcdtap.internal.wire.Pin;
import io.lcdtap.internal.wire.Side;
import io.lcdtap.internal.wire.WireEvent;
import io.lcdtap.internal.wire.WireSource;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Collects bytes in the order in which they were sent. A call need not be a whole frame. Not thread-safe. */
public final class Feed {
    private final Analyzer analyzer;
    private final List<WireEvent> events = new ArrayList<>();
    private long nextNs = NO_TIME;

    Feed(Analyzer analyzer) {
        this.analyzer = analyzer;
    }

    /** Gives the next call its start time. Without times, the rules about timing are not checked. */
    public Feed at(Duration sinceStart) {
        nextNs = sinceStart.toNanos();
        return this;
    }

    /** Adds bytes that the host sent. */
    public Feed host(byte[] bytes) {
        return add(new WireEvent.Bytes(Side.HOST, bytes.clone(), nextNs, NO_TIME));
    }

    /** Adds bytes that the display sent. */
    public Feed display(byte[] bytes) {
        return add(new WireEvent.Bytes(Side.DISPLAY, bytes.clone(), nextNs, NO_TIME));
    }

    /** Adds a change of /BUSY. */
    public Feed busy(boolean active) {
        return add(new WireEvent.Level(Pin.BUSY, active, nextNs));
    }

    private Feed add(WireEvent event) {
        events.add(event);
        nextNs = NO_TIME;
        return this;
    }

    /** Analyses all that was added. */
    public Result finish() {
        List<TrafficRecord> records = new ArrayList<>();
        WireSource source = sink -> {
            sink.begin(CaptureInfo.of("Java"));
            events.forEach(sink::accept);
        };
        return analyzer.run(source, records::add, records);
    }
}
