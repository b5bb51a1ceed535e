package io.lcdtap.internal.live.endpoint;

import static java.util.Objects.requireNonNull;

import io.lcdtap.internal.live.os.PseudoTerminal;
import io.lcdtap.internal.live.port.Connection;
import io.lcdtap.internal.util.UserError;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A new pseudo-terminal, perhaps behind a symbolic link. */
final class PtyEndpoint implements Endpoint, Connection {
    private final PseudoTerminal terminal = new PseudoTerminal();
    private final Path device = Path.of(terminal.device());
    private final @Nullable Path link;

    PtyEndpoint(@Nullable Path link) {
        this.link = link;
        try {
            if (link != null) {
                if (isStale(link)) {
                    Files.delete(link);
                }
                Files.createSymbolicLink(link, device);
            }
        } catch (IOException e) {
            terminal.close();
            throw e instanceof FileAlreadyExistsException
                    ? new UserError(
                            link
                                    + " exists, and is not the link of a run that has ended. Give pty: another name, or remove it.",
                            e)
                    : UserError.io("make", requireNonNull(link), e);
        }
    }

    /** A run that was killed leaves a link to a pseudo-terminal that is gone, or whose number is ours now. */
    private boolean isStale(Path old) throws IOException {
        Path target = Files.isSymbolicLink(old) ? Files.readSymbolicLink(old) : null;
        return target != null
                && target.toString().matches("/dev/(pts/|ttys)\\d+")
                && (target.equals(device) || !Files.exists(target));
    }

    @Override
    public String name() {
        return (link == null ? device : link.toAbsolutePath()).toString();
    }

    @Override
    public Connection connect() {
        return this;
    }

    @Override
    public int read(byte[] buffer) {
        return terminal.read(buffer);
    }

    @Override
    public boolean write(byte[] data, int offset, int length) {
        return terminal.write(data, offset, length);
    }

    @Override
    public int baudOfPeer() {
        return terminal.baud();
    }

    @Override
    public void close() {
        try {
            if (link != null && Files.readSymbolicLink(link).equals(device)) {
                Files.delete(link);
            }
        } catch (IOException notOursAnyMore) {
            // Whatever stands there now stays.
        }
        terminal.close();
    }
}
