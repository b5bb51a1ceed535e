package io.lcdtap.internal.wire;

/** Times are nanoseconds from the capture's time zero, and may be negative or absent. */
public final class Times {
    public static final long NO_TIME = Long.MIN_VALUE;
    public static final long MICROSECOND = 1_000;
    public static final long MILLISECOND = 1_000_000;
    public static final long SECOND = 1_000_000_000;

    private Times() {}

    /** The time {@code part} of {@code whole} equal steps from {@code startNs} towards {@code endNs}. */
    public static long between(long startNs, long endNs, long part, long whole) {
        if (startNs == NO_TIME || part == 0) {
            return startNs;
        }
        return part == whole ? endNs : startNs + Math.round((double) (endNs - startNs) * part / (double) whole);
    }
}
