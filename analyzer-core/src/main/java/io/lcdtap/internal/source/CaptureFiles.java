package io.lcdtap.internal.source;

import static io.lcdtap.internal.wire.Times.NO_TIME;

import io.lcdtap.internal.format.ReadOptions;
import io.lcdtap.internal.util.UserError;
import io.lcdtap.internal.wire.CaptureInfo;
import io.lcdtap.internal.wire.Side;
import io.lcdtap.internal.wire.WireSource;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;

/** The way in for every file and pipe. */
public final class CaptureFiles {
    private CaptureFiles() {}

    public static WireSource file(Path path, ReadOptions options) {
        return sink -> {
            try (InputStream in = Files.newInputStream(path)) {
                stream(in, path.toString(), options).pump(sink);
            } catch (IOException e) {
                throw UserError.io("read", path, e);
            }
        };
    }

    /** Reads {@code in} without closing it; {@code name} is for messages. */
    public static WireSource stream(InputStream in, String name, ReadOptions options) {
        return sink -> {
            Side from = options.from();
            sink.begin(CaptureInfo.of("raw").withSides(Set.of(), from != null));
            byte[] buffer = new byte[1 << 16];
            try {
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    sink.bytes(from == null ? Side.HOST : from, buffer, 0, count, NO_TIME, NO_TIME);
                }
            } catch (IOException e) {
                throw UserError.io("read", name, e);
            }
        };
    }
}
