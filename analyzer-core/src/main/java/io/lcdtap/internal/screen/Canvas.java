package io.lcdtap.internal.screen;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** An RGB565 frame buffer, as the host addresses it, that remembers which record painted each pixel. All drawing is clipped. */
public final class Canvas {
    /** The colour of a pixel that the capture never painted. */
    public static final int UNKNOWN = 1 << 16;
    /** For a key colour: nothing is see-through. */
    public static final int OPAQUE = -1;

    private int width;
    private int height;
    private int[] colors;
    private int[] painters;
    private int painter;
    private int backlightPercent = -1;
    private int left;
    private int top;
    private int right = -1;
    private int bottom = -1;
    private boolean moved;

    /** A canvas in little memory. */
    record Packed(Bitmap colors, Bitmap painters, int backlightPercent) {
        Canvas unpack() {
            Canvas canvas =
                    new Canvas(colors.bounds().width(), colors.bounds().height(), colors.unpack(), painters.unpack());
            canvas.backlightPercent = backlightPercent;
            return canvas;
        }
    }

    public Canvas(int width, int height) {
        this(width, height, new int[width * height], new int[width * height]);
        Arrays.fill(colors, UNKNOWN);
    }

    private Canvas(int width, int height, int[] colors, int[] painters) {
        this.width = width;
        this.height = height;
        this.colors = colors;
        this.painters = painters;
    }

    Packed pack() {
        return new Packed(toBitmap(), new Bitmap(width, height, painters), backlightPercent);
    }

    Canvas copy() {
        return new Canvas(width, height, colors.clone(), painters.clone());
    }

    public Bitmap toBitmap() {
        return new Bitmap(width, height, colors);
    }

    public Area bounds() {
        return Area.sized(0, 0, width, height);
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    /** What follows is record {@code n}'s doing. */
    public void startRecord(long n) {
        painter = (int) n;
        left = Integer.MAX_VALUE;
        top = Integer.MAX_VALUE;
        right = -1;
        bottom = -1;
        moved = false;
    }

    /** The bounds of what the current record changed. */
    Area touched() {
        return right < 0 ? Area.NONE : new Area(left, top, right, bottom);
    }

    /** Whether the current record moved pixels, which keep their painters. */
    boolean hasMoved() {
        return moved;
    }

    private void touch(int x0, int y0, int x1, int y1) {
        left = Math.min(left, x0);
        top = Math.min(top, y0);
        right = Math.max(right, x1);
        bottom = Math.max(bottom, y1);
    }

    public int colorAt(int x, int y) {
        return x >= 0 && x < width && y >= 0 && y < height ? colors[y * width + x] : UNKNOWN;
    }

    /** The number of the record that painted it, or 0. */
    public int painterAt(int x, int y) {
        return painters[y * width + x];
    }

    /** Negative while unknown. */
    public int backlightPercent() {
        return backlightPercent;
    }

    public void setBacklight(int level, int full) {
        backlightPercent = level == 0 ? 0 : Math.max(1, Math.min(100, 100 * level / full));
    }

    public void set(int x, int y, int color) {
        if (x >= 0 && x < width && y >= 0 && y < height) {
            colors[y * width + x] = color;
            painters[y * width + x] = painter;
            touch(x, y, x, y);
        }
    }

    public void fill(Area area, int color) {
        Area clipped = area.within(bounds());
        for (int y = clipped.top(); y <= clipped.bottom() && !clipped.isEmpty(); y++) {
            Arrays.fill(colors, y * width + clipped.left(), y * width + clipped.right() + 1, color);
            Arrays.fill(painters, y * width + clipped.left(), y * width + clipped.right() + 1, painter);
            touch(clipped.left(), y, clipped.right(), y);
        }
    }

    /** What is unknown stays so. */
    public void xor(Area area, int mask) {
        Area clipped = area.within(bounds());
        for (int y = clipped.top(); y <= clipped.bottom(); y++) {
            for (int x = clipped.left(); x <= clipped.right(); x++) {
                set(x, y, colorAt(x, y) == UNKNOWN ? UNKNOWN : colorAt(x, y) ^ mask);
            }
        }
    }

    /** Copies {@code from} of {@code source} to ({@code x},{@code y}), leaving out the colour {@code key}. */
    public void draw(Bitmap source, Area from, int x, int y, int key) {
        int[] pixels = source.pixels();
        int sourceWidth = source.bounds().width();
        Area part = from.within(source.bounds());
        Area target = Area.sized(x, y, part.width(), part.height()).within(bounds());
        for (int row = target.top(); row <= target.bottom(); row++) {
            for (int column = target.left(); column <= target.right(); column++) {
                int color = pixels[(part.top() + row - y) * sourceWidth + part.left() + column - x];
                if (color != key) {
                    set(column, row, color);
                }
            }
        }
    }

    /** Moves an area's content within it. What is left bare gets {@code fill}, or with {@link #OPAQUE} what fell off the far side. */
    public void scroll(Area area, int dx, int dy, int fill) {
        Area clipped = area.within(bounds());
        if (clipped.isEmpty()) {
            return;
        }
        colors = scrolled(colors, clipped, dx, dy, fill == OPAQUE ? null : fill);
        painters = scrolled(painters, clipped, dx, dy, fill == OPAQUE ? null : painter);
        touch(clipped.left(), clipped.top(), clipped.right(), clipped.bottom());
        moved = true;
    }

    private int[] scrolled(int[] plane, Area area, int dx, int dy, @Nullable Integer fill) {
        int[] before = Arrays.copyOfRange(plane, area.top() * width, (area.bottom() + 1) * width);
        int span = area.width();
        int shift = Math.floorMod(dx, span);
        for (int row = 0; row < area.height(); row++) {
            int from = Math.floorMod(row - dy, area.height()) * width + area.left();
            int to = (area.top() + row) * width + area.left();
            System.arraycopy(before, from, plane, to + shift, span - shift);
            System.arraycopy(before, from + span - shift, plane, to, shift);
            if (fill != null) {
                int bare = row - dy < 0 || row - dy >= area.height() ? span : Math.min(span, Math.abs(dx));
                Arrays.fill(plane, dx < 0 ? to + span - bare : to, dx < 0 ? to + span : to + bare, fill);
            }
        }
        return plane;
    }

    /** The host's axes turn a quarter clockwise, so what is on the glass turns the other way. */
    void turn() {
        colors = turned(colors);
        painters = turned(painters);
        int oldWidth = width;
        width = height;
        height = oldWidth;
    }

    private int[] turned(int[] plane) {
        int[] result = new int[plane.length];
        for (int i = 0; i < plane.length; i++) {
            result[(width - 1 - i % width) * height + i / width] = plane[i];
        }
        return result;
    }
}
