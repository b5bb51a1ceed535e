package io.lcdtap.tui;

/** One part of the UI. */
abstract class Pane {
    final String title;
    private final String keyHints;

    Pane(String title, String keyHints) {
        this.title = title;
        this.keyHints = keyHints;
    }

    /** Said beside the title. */
    String subtitle() {
        return "";
    }

    /** The keys that matter while it has the focus. */
    String keyHints() {
        return keyHints;
    }

    abstract void draw(Surface surface, boolean focused);

    /** Whether it used the key, as {@link KeyNames} spells it. */
    abstract boolean handle(String key);

    /** At a cell of its surface. */
    void click(int x, int y) {}

    /** One notch at a cell of its surface; {@code way} is -1 for up and 1 for down. */
    abstract void wheel(int way, int x, int y);

    /** How far a key moves through a list that shows {@code page} rows; 0 for other keys. */
    static int distance(String key, int page) {
        return switch (key) {
            case "Up", "k" -> -1;
            case "Down", "j" -> 1;
            case "PgUp" -> -Math.max(1, page);
            case "PgDn" -> Math.max(1, page);
            case "g", "Home" -> Integer.MIN_VALUE / 2;
            case "G", "End" -> Integer.MAX_VALUE / 2;
            default -> 0;
        };
    }
}
