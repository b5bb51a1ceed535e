package io.lcdtap.internal.dialects.dwin;

import io.lcdtap.internal.dialect.Panel;
import io.lcdtap.internal.dialects.classic.ClassicPainter;
import io.lcdtap.internal.record.LinkRecord;
import io.lcdtap.internal.screen.Assets;
import io.lcdtap.internal.screen.Memory;
import io.lcdtap.internal.screen.Painter;
import io.lcdtap.internal.screen.ScreenDialect;
import java.util.List;

/** DWIN's screen model. */
public final class DwinScreen implements ScreenDialect {
    @Override
    public String id() {
        return "dwin";
    }

    @Override
    public List<Panel> usualPanels() {
        return ClassicPainter.PANELS;
    }

    @Override
    public int rotationSetBy(LinkRecord frame) {
        return (int) Math.max(-1, frame.value("turned"));
    }

    @Override
    public Painter newPainter(Assets assets) {
        return new DwinPainter(new ClassicPainter(assets), new Memory(2 * 0xA000));
    }
}
