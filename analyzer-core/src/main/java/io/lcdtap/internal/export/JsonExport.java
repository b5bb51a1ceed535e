package io.lcdtap.internal.export;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.SerializableString;
import com.fasterxml.jackson.core.io.SerializedString;
import io.lcdtap.internal.analysis.RecordSink;
import io.lcdtap.internal.dialect.Link;
import io.lcdtap.internal.record.LinkRecord;
import io.lcdtap.internal.wire.I2cTransfer;
import io.lcdtap.internal.wire.Side;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Records as JSON Lines, or as one array with a record on each line. */
public final class JsonExport implements RecordSink {
    private static final SerializableString N = new SerializedString("n");
    private static final SerializableString KIND = new SerializedString("kind");
    private static final SerializableString BUS = new SerializedString("bus");
    private static final SerializableString FROM = new SerializedString("from");
    private static final SerializableString ADDRESS = new SerializedString("address");
    private static final SerializableString START = new SerializedString("start_ns");
    private static final SerializableString END = new SerializedString("end_ns");
    private static final SerializableString DIALECT = new SerializedString("dialect");
    private static final SerializableString OPCODE = new SerializedString("opcode");
    private static final SerializableString NAME = new SerializedString("name");
    private static final SerializableString FIELDS = new SerializedString("fields");
    private static final SerializableString SUMMARY = new SerializedString("summary");
    private static final SerializableString RAW = new SerializedString("raw");
    private static final SerializableString REPLY_TO = new SerializedString("reply_to");
    private static final SerializableString LATENCY = new SerializedString("latency_ns");
    private static final SerializableString BUSY = new SerializedString("busy_ns");
    private static final SerializableString FINDINGS = new SerializedString("findings");
    private static final byte[] DIGITS = "0123456789ABCDEF".getBytes(US_ASCII);

    private static final int MOST_WORDS = 1024;

    private final Map<String, SerializableString> words = new HashMap<>();
    private final JsonGenerator json;
    private final boolean array;
    private boolean any;

    public JsonExport(OutputStream out, boolean array) {
        this.json = Json.open(out);
        this.array = array;
    }

    @Override
    public void record(LinkRecord record) {
        try {
            if (array) {
                json.writeRaw(any ? ",\n" : "[\n");
            }
            any = true;
            write(record);
            if (!array) {
                json.writeRaw('\n');
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void write(LinkRecord record) throws IOException {
        Side from = record.from();
        I2cTransfer transfer = record.i2c();
        LinkRecord request = record.request();
        json.writeStartObject();
        number(N, record.n());
        word(KIND, record.kind().id());
        word(BUS, record.bus());
        word(FROM, from == null ? null : from.id());
        number(ADDRESS, transfer == null ? LinkRecord.UNKNOWN : transfer.address());
        number(START, record.startNs());
        number(END, record.endNs());
        word(DIALECT, record.reading().dialect());
        word(OPCODE, record.opcode());
        word(NAME, record.name());
        json.writeFieldName(FIELDS);
        Json.fields(json, record.fields());
        json.writeFieldName(SUMMARY);
        json.writeString(record.summary());
        raw(record.raw());
        number(REPLY_TO, request == null ? LinkRecord.UNKNOWN : request.n());
        number(LATENCY, record.latencyNs());
        number(BUSY, record.busyNs());
        json.writeFieldName(FINDINGS);
        json.writeStartArray();
        for (int i = 0; i < record.findings().size(); i++) {
            json.writeStartObject();
            Json.finding(json, record.findings().get(i));
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void number(SerializableString key, long value) throws IOException {
        if (value != LinkRecord.UNKNOWN) {
            json.writeFieldName(key);
            json.writeNumber(value);
        }
    }

    /** For a value from a small set, which is encoded only once. */
    private void word(SerializableString key, @Nullable String value) throws IOException {
        if (value != null) {
            SerializableString encoded = words.get(value);
            if (encoded == null) {
                encoded = new SerializedString(value);
                if (words.size() < MOST_WORDS) {
                    words.put(value, encoded);
                }
            }
            json.writeFieldName(key);
            json.writeString(encoded);
        }
    }

    private void raw(byte[] raw) throws IOException {
        byte[] hex = new byte[2 * raw.length];
        for (int i = 0; i < raw.length; i++) {
            hex[2 * i] = DIGITS[raw[i] >> 4 & 0xF];
            hex[2 * i + 1] = DIGITS[raw[i] & 0xF];
        }
        json.writeFieldName(RAW);
        json.writeRawUTF8String(hex, 0, hex.length);
    }

    @Override
    public void flush() {
        try {
            json.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void end(Link link) {
        try {
            json.writeRaw(!array ? "" : any ? "\n]\n" : "[]\n");
            json.flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
