package io.lcdtap.tui;

/** The xterm palette's colour cube and grey ramp. */
final class Palette256 {
    private static final int[] LEVELS = {0, 95, 135, 175, 215, 255};

    private Palette256() {}

    static int nearest(int rgb) {
        int[] channels = {rgb >> 16 & 0xFF, rgb >> 8 & 0xFF, rgb & 0xFF};
        int grey = Math.max(0, Math.min(23, ((channels[0] + channels[1] + channels[2]) / 3 - 3) / 10));
        int cube = 0;
        int cubeError = 0;
        int greyError = 0;
        for (int channel : channels) {
            int level = channel < 48 ? 0 : channel < 115 ? 1 : (channel - 35) / 40;
            cube = 6 * cube + level;
            cubeError += (channel - LEVELS[level]) * (channel - LEVELS[level]);
            greyError += (channel - 8 - 10 * grey) * (channel - 8 - 10 * grey);
        }
        return greyError < cubeError ? 232 + grey : 16 + cube;
    }
}
