package io.lcdtap.internal.util;

import java.util.HexFormat;

/** Upper-case hex, as records and messages show it. */
public final class Hex {
    private static final HexFormat PLAIN = HexFormat.of().withUpperCase();
    private static final HexFormat SPACED = PLAIN.withDelimiter(" ");

    private Hex() {}

    public static String plain(byte[] bytes) {
        return PLAIN.formatHex(bytes);
    }

    public static String plain(byte[] bytes, int from, int to) {
        return PLAIN.formatHex(bytes, from, to);
    }

    public static String spaced(byte[] bytes) {
        return SPACED.formatHex(bytes);
    }

    public static String spaced(byte[] bytes, int from, int to) {
        return SPACED.formatHex(bytes, from, to);
    }

    /** Spaced hex of at most {@code limit} bytes, with an ellipsis for the rest. */
    public static String preview(byte[] bytes, int from, int to, int limit) {
        return to - from <= limit ? spaced(bytes, from, to) : spaced(bytes, from, from + limit) + " …";
    }

    /** At least {@code width} digits, with no prefix. */
    public static String digits(long value, int width) {
        return digits(new StringBuilder(), value, width).toString();
    }

    public static StringBuilder digits(StringBuilder out, long value, int width) {
        int needed = (Long.SIZE - Long.numberOfLeadingZeros(value) + 3) / 4;
        for (int i = Math.max(width, needed) - 1; i >= 0; i--) {
            out.append("0123456789ABCDEF".charAt((int) (value >>> (4 * i)) & 0xF));
        }
        return out;
    }

    /** Reads digit pairs, with or without blanks between them. */
    public static byte[] parse(String text) {
        return PLAIN.parseHex(text.replace(" ", ""));
    }
}
