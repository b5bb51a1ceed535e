package io.lcdtap.internal.check.filter;

import static java.util.Objects.requireNonNull;

import io.lcdtap.internal.protocol.command.Field;
import io.lcdtap.internal.protocol.command.FieldNode;
import io.lcdtap.internal.protocol.finding.Finding;
import io.lcdtap.internal.protocol.finding.Severity;
import io.lcdtap.internal.protocol.record.Kind;
import io.lcdtap.internal.protocol.record.LinkRecord;
import io.lcdtap.internal.util.Hex;
import io.lcdtap.internal.wire.I2cTransfer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The names that filters know: the record's own keys, and every field of every command. */
final class Keys {
    private static final Map<String, Key> OWN = new LinkedHashMap<>();

    static {
        number("n", Key.Type.NUMBER, LinkRecord::n);
        number(
                "reply_to",
                Key.Type.NUMBER,
                record -> record.request() == null
                        ? LinkRecord.UNKNOWN
                        : requireNonNull(record.request()).n());
        number("raw_length", Key.Type.NUMBER, record -> record.raw().length);
        time("start", LinkRecord::startNs);
        number("time", Key.Type.TIME, LinkRecord::startNs);
        time("end", LinkRecord::endNs);
        time("latency", LinkRecord::latencyNs);
        time("busy", LinkRecord::busyNs);
        number(
                "duration_ns",
                Key.Type.TIME,
                record -> record.isTimed() ? record.endNs() - record.startNs() : LinkRecord.UNKNOWN);
        text(
                "kind",
                Arrays.stream(Kind.values()).map(Kind::id).toList(),
                record -> record.kind().id());
        text("bus", List.of("uart", "i2c"), LinkRecord::bus);
        text(
                "from",
                List.of("host", "display"),
                record -> record.from() == null
                        ? null
                        : requireNonNull(record.from()).id());
        text("dialect", List.of(), record -> record.reading().dialect());
        text("name", List.of(), LinkRecord::name);
        text("summary", List.of(), LinkRecord::summary);
        value("raw", Key.Type.BYTES, List.of(), LinkRecord::raw);
        value("opcode", Key.Type.OPCODE, List.of(), LinkRecord::opcode);
        finding("rule", Key.Type.TEXT, List.of(), Finding::rule);
        finding("message", Key.Type.TEXT, List.of(), Finding::message);
        finding(
                "severity",
                Key.Type.TEXT,
                Arrays.stream(Severity.values()).map(Severity::id).toList(),
                finding -> finding.severity().id());
        finding("findings", Key.Type.TEXT, List.of(), Finding::rule);
        finding("inconclusive", Key.Type.FIELD, List.of(), Finding::inconclusive);
    }

    private Keys() {}

    private static void add(String name, Key.Type type, List<String> choices, Key.Access access) {
        OWN.put(name, new Key(name, type, choices, access));
    }

    private static void number(String name, Key.Type type, ToLongFunction<LinkRecord> get) {
        add(name, type, List.of(), (record, test) -> {
            long value = get.applyAsLong(record);
            return value != LinkRecord.UNKNOWN && test.passes(value, null);
        });
    }

    private static void time(String name, ToLongFunction<LinkRecord> get) {
        number(name + "_ns", Key.Type.TIME, get);
        number(name, Key.Type.TIME, get);
    }

    private static void text(String name, List<String> choices, Function<LinkRecord, @Nullable Object> get) {
        value(name, Key.Type.TEXT, choices, get);
    }

    private static void value(
            String name, Key.Type type, List<String> choices, Function<LinkRecord, @Nullable Object> get) {
        add(name, type, choices, (record, test) -> {
            Object value = get.apply(record);
            return value != null && test.passes(value, null);
        });
    }

    private static void finding(String name, Key.Type type, List<String> choices, Function<Finding, Object> get) {
        add(
                name,
                type,
                choices,
                (record, test) -> !record.findings().isEmpty()
                        && record.findings().stream().anyMatch(finding -> test.passes(get.apply(finding), null)));
    }

    static Set<String> names() {
        return OWN.keySet();
    }

    static @Nullable Key own(String name) {
        return OWN.get(name);
    }

    /** The field at the end of a path. */
    static String lastName(String path) {
        return path.substring(path.lastIndexOf('.') + 1);
    }

    /** A field may be given with its repeat, as in {@code touches.x}, or as {@code fields.x}. */
    static @Nullable Key named(String spelled, Vocabulary vocabulary) {
        String name = spelled.toLowerCase(Locale.ROOT).replaceFirst("^findings\\.", "");
        if (OWN.containsKey(name)) {
            return OWN.get(name);
        }
        List<String> path = List.of(name.replaceFirst("^fields\\.", "").split("\\.", -1));
        if (path.size() > 2 || !path.stream().allMatch(vocabulary::isField)) {
            return null;
        }
        String last = path.get(path.size() - 1);
        return new Key(name, last.endsWith("_ns") ? Key.Type.TIME : Key.Type.FIELD, List.of(), (record, test) -> {
            I2cTransfer transfer = record.i2c();
            if (transfer != null && name.equals("address")) {
                return test.passes((long) transfer.address(), null);
            }
            FieldNode parent = path.size() == 1 ? null : FieldNode.find(record.fields(), path.get(0));
            return anyNamed(
                    path.size() == 1 ? record.fields() : parent == null ? List.of() : parent.children(), last, test);
        });
    }

    private static boolean anyNamed(List<FieldNode> nodes, String name, Key.Test test) {
        for (FieldNode node : nodes) {
            Object label = node.label();
            if (node.name().equals(name)
                    ? anyValue(node, test)
                    : (label != null && node.labelKey().equals(name) && test.passes(label, null))
                            || anyNamed(node.children(), name, test)) {
                return true;
            }
        }
        return false;
    }

    private static boolean anyValue(FieldNode node, Key.Test test) {
        Object value = node.value();
        if (value != null) {
            return test.passes(
                    node.field() instanceof Field.Blob || node.field() instanceof Field.Magic
                            ? Hex.parse(value.toString())
                            : value,
                    node.label());
        }
        return node.children().stream().anyMatch(child -> anyValue(child, test));
    }
}
