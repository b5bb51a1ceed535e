package io.lcdtap.internal.screen;

import io.lcdtap.internal.protocol.dialect.Panel;
import io.lcdtap.internal.protocol.record.LinkRecord;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A dialect's screen model. Found through {@link java.util.ServiceLoader}. */
public abstract class ScreenDialect {
    final String id;
    final List<Panel> usualPanels;

    /** Takes the id of its {@link Dialect}, and the unrotated sizes in which it is sold. */
    protected ScreenDialect(String id, String... usualPanels) {
        this.id = id;
        this.usualPanels = Stream.of(usualPanels).map(Panel::parse).toList();
    }

    /** The unrotated size that is mostly set up to start a quarter turned, with nothing on the wire to say so. */
    public @Nullable Panel usuallyTurned() {
        return null;
    }

    /** The quarter turns that a sound frame sets, or -1. */
    public int rotationSetBy(LinkRecord frame) {
        return -1;
    }

    /** Whether a frame's {@code values} are the samples of one graph, rather than variables in a row. */
    public boolean carriesSamples(LinkRecord frame) {
        return false;
    }

    public abstract Painter newPainter(Assets assets);
}
