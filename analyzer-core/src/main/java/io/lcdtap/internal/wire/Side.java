package io.lcdtap.internal.wire;

/** The sender. On I2C, writes are the host's and reads the display's. */
public enum Side {
    HOST("host"),
    DISPLAY("display");

    private final String id;

    Side(String id) {
        this.id = id;
    }

    public String id() {
        return id;
    }

    public Side other() {
        return this == HOST ? DISPLAY : HOST;
    }
}
