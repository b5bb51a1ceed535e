package io.lcdtap.internal.wire;

import static io.lcdtap.internal.wire.Times.NO_TIME;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a source knows about itself.
 *
 * @param format the file format or source, for people
 * @param baud 0 where the capture neither says nor shows it
 * @param uncertaintyNs how far a stamp may lie from the moment on the wire
 * @param epochNs time zero in Unix nanoseconds, or {@link Times#NO_TIME}
 * @param watched the UART directions that were listened to, so that silence there means something; empty where only
 *     the traffic can tell
 * @param sidesKnown false where host and display are a guess, which detection may then swap
 * @param ordered false where the two directions came apart and without times
 * @param live whether records must be shown as they happen
 * @param dialect as the capture states it; options override it
 */
public record CaptureInfo(
        String format,
        int baud,
        LineFormat line,
        long uncertaintyNs,
        long epochNs,
        Set<Side> watched,
        boolean sidesKnown,
        boolean ordered,
        boolean live,
        @Nullable String dialect,
        @Nullable String framing) {

    /** Exact, labelled, ordered and otherwise unknown. */
    public static CaptureInfo of(String format) {
        return new CaptureInfo(format, 0, LineFormat.DEFAULT, 0, NO_TIME, Set.of(), true, true, false, null, null);
    }

    public int baudOrDefault() {
        return baud > 0 ? baud : LineFormat.DEFAULT_BAUD;
    }

    public CaptureInfo withLine(int baud, LineFormat line) {
        return new CaptureInfo(
                format, baud, line, uncertaintyNs, epochNs, watched, sidesKnown, ordered, live, dialect, framing);
    }

    public CaptureInfo withClock(long uncertaintyNs, long epochNs) {
        return new CaptureInfo(
                format, baud, line, uncertaintyNs, epochNs, watched, sidesKnown, ordered, live, dialect, framing);
    }

    public CaptureInfo withSides(Set<Side> watched, boolean sidesKnown) {
        return new CaptureInfo(
                format, baud, line, uncertaintyNs, epochNs, watched, sidesKnown, ordered, live, dialect, framing);
    }

    public CaptureInfo withDelivery(boolean ordered, boolean live) {
        return new CaptureInfo(
                format, baud, line, uncertaintyNs, epochNs, watched, sidesKnown, ordered, live, dialect, framing);
    }

    public CaptureInfo withDialect(@Nullable String dialect, @Nullable String framing) {
        return new CaptureInfo(
                format, baud, line, uncertaintyNs, epochNs, watched, sidesKnown, ordered, live, dialect, framing);
    }
}
