package io.lcdtap.tui;

import org.jspecify.annotations.Nullable;

/** Shares the terminal out among the panes. */
record Layout(Pane focus) {
    private static final int HEX_WIDTH = 38;
    private static final int WIDE_HEX_WIDTH = 70;

    /** Draws a pane below its title, which is marked if it has the focus. */
    void frame(Surface surface, Pane pane) {
        boolean focused = pane == focus;
        pane.draw(surface.part(0, 1, surface.width(), surface.height()), focused);
        surface.fillRow(0, focused ? '━' : '─', focused ? Ink.HOST : Ink.FAINT);
        int x = surface.text(1, 0, " " + pane.title() + " ", focused ? Ink.HOST.bold() : Ink.PLAIN.bold());
        if (!pane.subtitle().isEmpty()) {
            surface.text(x, 0, pane.subtitle() + " ", Ink.PLAIN);
        }
    }

    /** The list on top, with the screen beside it; then the timeline; then fields and bytes. */
    void tile(Surface body, Pane list, Pane timeline, Pane fields, Pane hex, @Nullable ScreenPane screen) {
        int timelineHeight = TimelinePane.HEIGHT + 1;
        int detailHeight = Math.max(5, (body.height() - timelineHeight) / 3);
        int listHeight = body.height() - timelineHeight - detailHeight;
        int screenWidth = screen == null ? 0 : Math.max(30, body.width() * 2 / 5);
        // A tall picture takes the whole height.
        boolean tall = screen != null && screen.wantedHeight(screenWidth) > listHeight + timelineHeight;
        int width = tall ? body.width() - screenWidth - 1 : body.width();
        frame(body.part(0, 0, body.width() - screenWidth - (screen == null ? 0 : 1), listHeight), list);
        if (screen != null) {
            frame(body.part(body.width() - screenWidth, 0, screenWidth, tall ? body.height() : listHeight), screen);
        }
        frame(body.part(0, listHeight, width, timelineHeight), timeline);
        int hexWidth =
                width >= 2 * WIDE_HEX_WIDTH ? WIDE_HEX_WIDTH : width >= 2 * HEX_WIDTH || focus == hex ? HEX_WIDTH : 0;
        frame(body.part(0, listHeight + timelineHeight, width - hexWidth - 1, detailHeight), fields);
        frame(body.part(width - hexWidth, listHeight + timelineHeight, hexWidth, detailHeight), hex);
    }
}
