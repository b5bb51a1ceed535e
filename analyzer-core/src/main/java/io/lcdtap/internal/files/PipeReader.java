package io.lcdtap.internal.files;

import io.lcdtap.internal.util.BulkInput;
import io.lcdtap.internal.util.Pauses;
import io.lcdtap.internal.wire.Times;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Reads a pipe on a thread of its own, so that the consumer can notice a stall and be stopped while it waits. */
final class PipeReader extends BulkInput {
    private static final Object END = new Object();
    private static final long PAUSE_MS = 30;
    private static final long STALL_NS = 250 * Times.MILLISECOND;

    private final BlockingQueue<Object> chunks = new ArrayBlockingQueue<>(16);
    private final Thread thread;
    private final BooleanSupplier stopped;
    private Runnable onStall = () -> {};
    private InputStream current = InputStream.nullInputStream();
    private long shownNs = System.nanoTime();
    private boolean unshown;
    private boolean ended;

    PipeReader(InputStream in, BooleanSupplier stopped) {
        this.stopped = stopped;
        thread = Pauses.background("pipe-reader", () -> copy(in));
    }

    private void copy(InputStream in) {
        try {
            Object end = END;
            try {
                byte[] buffer = new byte[1 << 16];
                for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                    chunks.put(Arrays.copyOf(buffer, count));
                }
            } catch (IOException e) {
                end = e;
            }
            chunks.put(end);
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }

    /** Runs within a read, when the pipe pauses and what came before has waited for a while. */
    void onStall(Runnable action) {
        onStall = action;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        while (!awaitBytes()) {
            if (unshown) {
                unshown = false;
                onStall.run();
            }
        }
        return ended ? -1 : current.read(target, offset, length);
    }

    /** False on a stall; true when a read would not block. */
    boolean awaitBytes() throws IOException {
        while (!ended && current.available() == 0) {
            Object next;
            try {
                next = stopped.getAsBoolean() ? END : chunks.poll(PAUSE_MS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                next = END;
            }
            if (next instanceof IOException failure) {
                throw failure;
            } else if (next instanceof byte[] chunk) {
                current = new ByteArrayInputStream(chunk);
                shownNs = unshown ? shownNs : System.nanoTime();
                unshown = true;
            } else if (next != null) {
                ended = true;
            } else if (System.nanoTime() - shownNs > STALL_NS) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void close() {
        thread.interrupt();
    }
}
