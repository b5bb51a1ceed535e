package io.lcdtap.internal.live.port;

import io.lcdtap.internal.wire.LineError;
import io.lcdtap.internal.wire.LineFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An open serial port. Another program on it can make a read wait for ever. */
public interface Port extends Connection {
    /** An adapter's inputs. Asserted means logic low, on TTL and RS-232 alike. */
    enum StatusPin {
        CTS,
        DSR,
        DCD
    }

    /** Opens ports by name. */
    interface Opener {
        /** Refuses with the remedy if the port cannot be had. DTR and RTS are low. */
        Port open(String name, int baud, LineFormat line);

        /** The other processes that have the port open for reading, for people. Asking opens nothing. */
        default List<String> otherReaders(String name) {
            return List.of();
        }

        /** What there is to open. Finding it opens nothing. */
        default List<PortList.Adapter> adapters() {
            return PortList.find();
        }
    }

    /** Refuses with the remedy if this kind of adapter never passes {@code pin} on. */
    void require(StatusPin pin);

    /** Null if it cannot be read. */
    @Nullable
    Boolean isAsserted(StatusPin pin);

    void raiseDtr();

    /** Asserted means logic low. False if it has no such pin. */
    boolean setRts(boolean asserted);

    /** How long bytes may be held back on their way here. */
    long latencyNs();

    /** Whether that is the setting of a timer, which could be lowered. */
    boolean hasLatencyTimer();

    /** Whether {@link #takeErrors} is known to miss none. */
    boolean countsErrors();

    /** How many of each kind the driver has reported since the last call. */
    Map<LineError, Integer> takeErrors();
}
