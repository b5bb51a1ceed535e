package io.lcdtap.internal.screen;

import io.lcdtap.internal.util.Hex;
import io.lcdtap.internal.util.Resources;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Text in the display's cell sizes, with a stand-in font that gives the same pixels on every machine. */
public final class Lettering {
    private record Face(int width, int height, Map<Integer, byte[]> glyphs) {}

    /**
     * How to draw characters.
     *
     * @param wideWidth the cell of a character beyond ASCII
     * @param color {@link Canvas#OPAQUE} to leave it out; likewise {@code background}
     */
    public record Style(int width, int height, int wideWidth, int color, int background) {
        /** From a cell such as "8x16". {@code doubleByte}: other characters than ASCII are twice as wide. */
        public static Style of(String cell, boolean doubleByte, int color, int background) {
            int width = Integer.parseInt(cell.substring(0, cell.indexOf('x')));
            return new Style(
                    width,
                    Integer.parseInt(cell.substring(cell.indexOf('x') + 1)),
                    doubleByte ? 2 * width : width,
                    color,
                    background);
        }

        public int widthOf(int character) {
            return character < 0x80 ? width : wideWidth;
        }
    }

    private static final List<Face> FACES = load();

    private Lettering() {}

    private static List<Face> load() {
        Map<String, Face> faces = new LinkedHashMap<>();
        Resources.text(Lettering.class, "spleen.txt")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> line.split(" ", -1))
                .forEach(words -> faces.computeIfAbsent(
                                words[1],
                                height ->
                                        new Face(Integer.parseInt(words[0]), Integer.parseInt(height), new HashMap<>()))
                        .glyphs()
                        .put(Integer.parseInt(words[2], 16), Hex.parse(words[3])));
        return List.copyOf(faces.values());
    }

    /** On one line, with no spacing. */
    public static void line(Canvas canvas, String text, int x, int y, Style style) {
        int at = x;
        for (int i = 0; i < text.length() && at < canvas.width(); i += Character.charCount(text.codePointAt(i))) {
            at += character(canvas, text.codePointAt(i), at, y, style);
        }
    }

    /** Gives the cell's width. A character that the font lacks is a box. */
    public static int character(Canvas canvas, int character, int x, int y, Style style) {
        Area cell = Area.sized(x, y, style.widthOf(character), style.height());
        if (cell.within(canvas.bounds()).isEmpty()) {
            return cell.width();
        }
        if (style.background() != Canvas.OPAQUE) {
            canvas.fill(cell, style.background());
        }
        Face face = FACES.get(0);
        for (Face other : FACES) {
            face = other.height() * scale(other, cell) >= face.height() * scale(face, cell) ? other : face;
        }
        byte[] glyph = face.glyphs().get(character);
        if (style.color() != Canvas.OPAQUE && glyph == null) {
            Shapes.outline(canvas, new Area(x + 1, y + 1, cell.right() - 1, cell.bottom() - 1), style.color());
        } else if (style.color() != Canvas.OPAQUE && glyph != null) {
            glyph(canvas, glyph, face, cell, style.color());
        }
        return cell.width();
    }

    private static int scale(Face face, Area cell) {
        return Math.min(cell.width() / face.width(), cell.height() / face.height());
    }

    private static void glyph(Canvas canvas, byte[] rows, Face face, Area cell, int color) {
        int scale = scale(face, cell);
        int left = cell.left() + (cell.width() - face.width() * scale) / 2;
        int top = cell.top() + (cell.height() - face.height() * scale) / 2;
        int rowBytes = (face.width() + 7) / 8;
        for (int i = 0; i < rows.length; i++) {
            for (int bits = rows[i] & 0xFF; bits != 0; bits &= bits - 1) {
                int x = left + (i % rowBytes * 8 + 7 - Integer.numberOfTrailingZeros(bits)) * scale;
                for (int dot = 0; dot < scale * scale; dot++) {
                    canvas.set(x + dot % scale, top + i / rowBytes * scale + dot / scale, color);
                }
            }
        }
    }
}
