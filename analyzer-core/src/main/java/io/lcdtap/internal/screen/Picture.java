package io.lcdtap.internal.screen;

import io.lcdtap.internal.util.Rgb565;
import io.lcdtap.internal.util.UserError;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** What a viewer sees, in 24-bit RGB, row by row. */
@SuppressWarnings("ArrayRecordComponent")
public record Picture(int width, int height, int[] rgb) {
    private static final int MARK = 0xFF00FF;

    public static Picture read(Path file) {
        try {
            Picture picture = Files.size(file) > 64 << 20 ? null : Images.decode(Files.readAllBytes(file));
            if (picture == null) {
                throw new UserError(file + " is not a PNG, JPEG or BMP of up to 4 megapixels. Save it again as PNG.");
            }
            return picture;
        } catch (IOException e) {
            throw UserError.io("read", file, e);
        }
    }

    public byte[] toPng() {
        return Images.encodePng(this);
    }

    Bitmap toBitmap() {
        return new Bitmap(width, height, Arrays.stream(rgb).map(Rgb565::fromRgb).toArray());
    }

    /** -1 outside the picture. */
    public int at(int x, int y) {
        return x < width && y < height ? rgb[y * width + x] : -1;
    }

    /** The pixels in which two pictures differ, in magenta over a faded copy, with their number and bounds. */
    public record Difference(Picture picture, long pixels, Area bounds) {}

    public Difference differenceFrom(Picture expected) {
        int wide = Math.max(width, expected.width);
        int high = Math.max(height, expected.height);
        int[] marked = new int[wide * high];
        long count = 0;
        Area bounds = new Area(wide, high, -1, -1);
        for (int i = 0; i < marked.length; i++) {
            int x = i % wide;
            int y = i / wide;
            marked[i] = at(x, y) == expected.at(x, y) ? at(x, y) >> 2 & 0x3F3F3F : MARK;
            if (marked[i] == MARK) {
                count++;
                bounds =
                        new Area(Math.min(bounds.left(), x), Math.min(bounds.top(), y), Math.max(bounds.right(), x), y);
            }
        }
        return new Difference(new Picture(wide, high, marked), count, bounds);
    }
}
