package io.lcdtap.internal.screen;

import java.util.Arrays;

/** An immutable picture of {@link Canvas} colours. It is run-length packed, since screens are mostly flat. */
public final class Bitmap {
    private final int width;
    private final int height;
    private final int[] runs;
    private java.lang.ref.WeakReference<int[]> unpacked = new java.lang.ref.WeakReference<>(null);

    public Bitmap(int width, int height, int[] pixels) {
        this.width = width;
        this.height = height;
        this.runs = pack(pixels);
    }

    /** A positive count, then the value that repeats; or a negative count, then that many values. */
    private static int[] pack(int[] values) {
        int[] runs = new int[256];
        int size = 0;
        int literalsAt = -1;
        for (int at = 0; at < values.length; ) {
            int same = Arrays.mismatch(values, at, values.length - 1, values, at + 1, values.length);
            int count = same < 0 ? values.length - at : same + 1;
            runs = size + 3 > runs.length ? Arrays.copyOf(runs, 2 * runs.length) : runs;
            if (count > 2) {
                runs[size++] = count;
                literalsAt = -1;
            } else {
                literalsAt = literalsAt < 0 ? size++ : literalsAt;
                runs[literalsAt]--;
            }
            runs[size++] = values[at];
            at += count > 2 ? count : 1;
        }
        return Arrays.copyOf(runs, size);
    }

    /** A fresh array. */
    int[] unpack() {
        int[] values = new int[width * height];
        int at = 0;
        for (int i = 0; i < runs.length; ) {
            int count = runs[i++];
            if (count > 0) {
                Arrays.fill(values, at, at + count, runs[i++]);
            } else {
                System.arraycopy(runs, i, values, at, -count);
                i -= count;
            }
            at += Math.abs(count);
        }
        return values;
    }

    /** Shared: not to be changed. */
    int[] pixels() {
        int[] pixels = unpacked.get();
        if (pixels == null) {
            pixels = unpack();
            unpacked = new java.lang.ref.WeakReference<>(pixels);
        }
        return pixels;
    }

    public Area bounds() {
        return Area.sized(0, 0, width, height);
    }

    public int colorAt(int x, int y) {
        return bounds().contains(x, y) ? pixels()[y * width + x] : Canvas.UNKNOWN;
    }

    public long weight() {
        return 4L * runs.length;
    }
}
