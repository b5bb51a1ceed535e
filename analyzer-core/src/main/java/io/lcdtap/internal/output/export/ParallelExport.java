package io.lcdtap.internal.output.export;

import io.lcdtap.internal.decode.RecordSink;
import io.lcdtap.internal.protocol.dialect.Link;
import io.lcdtap.internal.protocol.record.LinkRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import org.jspecify.annotations.Nullable;

/**
 * Writes records on another core while the next are decoded. The export sees them in order and one at a time, and must
 * need nothing else: the link stays with the pipeline's thread until the end.
 */
public final class ParallelExport implements RecordSink {
    private static final int BATCH_RECORDS = 512;
    private static final int BATCH_BYTES = 1 << 16;

    private final RecordSink export;
    private List<LinkRecord> batch = new ArrayList<>();
    private int batchBytes;
    private @Nullable ForkJoinTask<?> writing;

    public ParallelExport(RecordSink export) {
        this.export = export;
    }

    @Override
    public void begin(Link link) {
        export.begin(link);
    }

    @Override
    public void record(LinkRecord record) {
        batch.add(record.snapshot());
        batchBytes += record.raw().length;
        if (batch.size() == BATCH_RECORDS || batchBytes >= BATCH_BYTES) {
            writing = ForkJoinPool.commonPool().submit(nextWork());
        }
    }

    /** Waits for the batch before, which keeps the order, bounds the memory, and throws what that one met. */
    private Runnable nextWork() {
        if (writing != null) {
            writing.join();
        }
        List<LinkRecord> records = batch;
        batch = new ArrayList<>(BATCH_RECORDS);
        batchBytes = 0;
        return () -> records.forEach(export::record);
    }

    @Override
    public void flush() {
        nextWork().run();
        export.flush();
    }

    @Override
    public void end(Link link) {
        nextWork().run();
        export.end(link);
    }
}
