package io.lcdtap.internal.live.capture;

import io.lcdtap.internal.util.Pauses;
import io.lcdtap.internal.wire.Pin;
import io.lcdtap.internal.wire.Side;
import io.lcdtap.internal.wire.Times;
import io.lcdtap.internal.wire.WireEvent;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Hands events to another thread. It never blocks the producer: what does not fit becomes a counted loss. */
final class EventQueue {
    private static final int OVERHEAD = 96;

    private final long capacity;
    private final String cause;
    private final Map<Side, Long> lost = new EnumMap<>(Side.class);
    private final Map<Pin, WireEvent> missedLevels = new EnumMap<>(Pin.class);
    private ArrayDeque<WireEvent> events = new ArrayDeque<>();
    private long added;
    private long weight;
    private long lostUntilNs;
    private boolean overflowed;
    private boolean closed;

    EventQueue(long capacity, String cause) {
        this.capacity = capacity;
        this.cause = cause;
    }

    synchronized void add(WireEvent event) {
        if (closed) {
            return;
        }
        // The very first event is never merged away: it says when listening began.
        if (++added > 2 && event instanceof WireEvent.Idle && events.peekLast() instanceof WireEvent.Idle) {
            events.removeLast();
            events.add(event);
        } else if (weight < capacity) {
            events.add(event);
            weight += OVERHEAD + (event instanceof WireEvent.Bytes run ? run.data().length : 0);
        } else if (!(event instanceof WireEvent.Idle)) {
            overflowed = true;
            lostUntilNs = event.timeNs();
            if (event instanceof WireEvent.Bytes run) {
                lost.merge(run.from(), (long) run.data().length, Long::sum);
            } else if (event instanceof WireEvent.Level level) {
                missedLevels.put(level.pin(), level);
            }
        }
        notifyAll();
    }

    synchronized boolean isFilling() {
        return weight > capacity / 8;
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }

    /** All that is there, after waiting up to {@code ms} for anything; null once it is closed and empty. */
    synchronized @Nullable Collection<WireEvent> take(long ms) {
        long untilNs = System.nanoTime() + ms * Times.MILLISECOND;
        while (events.isEmpty() && !closed && System.nanoTime() - untilNs < 0) {
            if (!Pauses.await(this, ms * Times.MILLISECOND)) {
                return null;
            }
        }
        if (overflowed) {
            if (lost.isEmpty()) {
                events.add(new WireEvent.Loss(null, 0, cause, lostUntilNs));
            }
            lost.forEach((side, bytes) -> events.add(new WireEvent.Loss(side, bytes, cause, lostUntilNs)));
            missedLevels.values().forEach(level -> events.add(level.at(lostUntilNs)));
            lost.clear();
            missedLevels.clear();
            overflowed = false;
        }
        ArrayDeque<WireEvent> taken = events;
        events = new ArrayDeque<>();
        weight = 0;
        return closed && taken.isEmpty() ? null : taken;
    }
}
