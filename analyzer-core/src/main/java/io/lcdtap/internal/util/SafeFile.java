package io.lcdtap.internal.util;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file so that one it replaces survives any failure. */
public final class SafeFile {
    /** Produces the content. */
    public interface Content {
        void writeTo(OutputStream out) throws IOException;
    }

    private SafeFile() {}

    public static void write(Path file, byte[] bytes) {
        write(file, out -> out.write(bytes));
    }

    /** A new file that a full disk cuts short is kept; one whose content fails is removed. */
    public static void write(Path file, Content content) {
        boolean replaces = Files.isRegularFile(file);
        boolean device = !replaces && Files.exists(file);
        Path written = file;
        boolean keep = device;
        try {
            Path target = replaces ? file.toRealPath() : file;
            written = replaces
                    ? target.resolveSibling("." + target.getFileName() + "."
                            + ProcessHandle.current().pid() + ".part")
                    : file;
            try (OutputStream out = Files.newOutputStream(written)) {
                content.writeTo(out);
            } catch (UncheckedIOException e) {
                throw requireNonNull(e.getCause());
            }
            if (replaces) {
                Files.move(written, target, StandardCopyOption.REPLACE_EXISTING);
            }
            keep = true;
        } catch (IOException e) {
            keep = !replaces || written.equals(file);
            throw UserError.io("write", file, e);
        } finally {
            if (!keep && !written.toFile().delete()) {
                written.toFile().deleteOnExit();
            }
        }
    }
}
