package io.lcdtap.tui;

/** A cursor in a list, and the part of the list in view, which moves only when the cursor leaves it. */
final class Scroller {
    int cursor;
    int top;
    private int page = 1;

    /** Whether the key was one that moves. */
    boolean handle(String key, int count) {
        int distance = Pane.distance(key, page);
        cursor = (int) Math.max(0, Math.min(count - 1L, (long) cursor + distance));
        return distance != 0;
    }

    /** Gives the row after the last one in view. */
    int fit(int count, int height) {
        return fit(count, height, false);
    }

    /** With {@code still}, rows that arrive below the cursor do not shift it. */
    int fit(int count, int height, boolean still) {
        page = Math.max(1, height);
        cursor = Math.max(0, Math.min(count - 1, cursor));
        // A jump centres the cursor, and a step keeps a little of what lies beyond it in view.
        int margin = still ? 0 : Math.min(2, (page - 1) / 3);
        boolean far = cursor < top - 1 || cursor > top + page;
        top = far ? cursor - page / 2 : Math.max(Math.min(top, cursor - margin), cursor + margin - page + 1);
        top = Math.max(0, Math.min(top, count - page));
        return Math.min(count, top + height);
    }

    int page() {
        return page;
    }
}
