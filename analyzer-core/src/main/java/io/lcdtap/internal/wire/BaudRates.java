package io.lcdtap.internal.wire;

/** The rates that UARTs commonly run at. */
public final class BaudRates {
    private static final int[] STANDARD = {
        300, 600, 1200, 2400, 4800, 9600, 14_400, 19_200, 28_800, 31_250, 38_400, 57_600, 76_800, 115_200, 128_000,
        230_400, 250_000, 460_800, 500_000, 921_600, 1_000_000, 1_500_000, 2_000_000, 3_000_000
    };

    private BaudRates() {}

    /** The nearest standard rate if it is within {@code tolerance}, a fraction; else 0. */
    public static int standardNear(double measured, double tolerance) {
        int nearest = 0;
        double least = tolerance;
        for (int rate : STANDARD) {
            double error = Math.abs(measured / rate - 1);
            if (error <= least) {
                least = error;
                nearest = rate;
            }
        }
        return nearest;
    }
}
