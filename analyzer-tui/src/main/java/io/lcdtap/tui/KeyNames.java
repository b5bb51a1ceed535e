package io.lcdtap.tui;

import com.googlecode.lanterna.input.KeyStroke;

/** Keys as short names: a character stands for itself. */
final class KeyNames {
    private KeyNames() {}

    static String of(KeyStroke stroke) {
        return switch (stroke.getKeyType()) {
            case Character -> (stroke.isCtrlDown() ? "Ctrl-" : "") + stroke.getCharacter();
            case ArrowUp, ArrowDown, ArrowLeft, ArrowRight ->
                stroke.getKeyType().name().substring("Arrow".length());
            case PageUp -> "PgUp";
            case PageDown -> "PgDn";
            default -> stroke.getKeyType().name();
        };
    }
}
