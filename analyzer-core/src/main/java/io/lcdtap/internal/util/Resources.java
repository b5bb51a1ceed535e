package io.lcdtap.internal.util;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;

/** Text that ships inside the jars. */
public final class Resources {
    private Resources() {}

    /** {@code name} lies beside {@code owner}. */
    public static String text(Class<?> owner, String name) {
        try (InputStream in = requireNonNull(owner.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw UserError.io("read the built-in", name, e);
        }
    }
}
