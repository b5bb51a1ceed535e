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
        page = Math.max(1, height);
        cursor = Math.max(0, Math.min(count - 1, cursor));
        // After a jump, what surrounds the cursor matters on both sides.
        boolean far = cursor < top - page || cursor >= top + 2 * page;
        top = far ? cursor - page / 2 : Math.max(Math.min(top, cursor), cursor - page + 1);
        top = Math.max(0, Math.min(top, count - page));
        return Math.min(count, top + height);
    }

    int page() {
        return page;
    }
}
