package io.lcdtap.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A synthetic waveform, built edge by edge and written as a file would hold it. Every channel starts high. */
public final class Signals {
    private record Edge(double seconds, int channel, boolean high) {}

    private final List<String> names;
    private final List<Edge> edges = new ArrayList<>();

    public Signals(String... names) {
        this.names = List.of(names);
    }

    public Signals set(String channel, double seconds, boolean high) {
        edges.add(new Edge(seconds, names.indexOf(channel), high));
        return this;
    }

    /** Sends 8N1, and gives the time at which it ends. */
    public double uart(String channel, double start, double baud, byte[] bytes) {
        double at = start;
        for (byte b : bytes) {
            at = bits(channel, at, baud, (b & 0xFF) << 1 | 1 << 9, 10);
        }
        return at;
    }

    /** Sends {@code count} bits, the lowest first. */
    public double bits(String channel, double start, double baud, int bits, int count) {
        for (int bit = 0; bit < count; bit++) {
            if (bit == 0 || (bits >> bit & 1) != (bits >> (bit - 1) & 1)) {
                set(channel, start + bit / baud, (bits >> bit & 1) == 1);
            }
        }
        return start + count / baud;
    }

    /**
     * Drives the first two channels as SCL and SDA. The script has S for a start, P for a stop, _ for a stretched
     * clock, 0 or 1 for a lone bit, and bytes in hex with + or - for their ACK.
     */
    public double i2c(double start, double hertz, String script) {
        double quarter = 0.25 / hertz;
        double at = start;
        for (String word : script.split(" ", -1)) {
            int value = word.length() == 3
                    ? Integer.parseInt(word.substring(0, 2), 16) << 1 | (word.endsWith("-") ? 1 : 0)
                    : word.equals("1") ? 1 : 0;
            if (word.equals("_")) {
                at += 0.002;
            } else if (word.equals("S") || word.equals("P")) {
                set(names.get(1), at + quarter, word.equals("S"))
                        .set(names.get(0), at + 2.2 * quarter, true)
                        .set(names.get(1), at + 4 * quarter, word.equals("P"));
                at += 6 * quarter;
                set(names.get(0), at, word.equals("P"));
            } else {
                for (int bit = word.length() == 3 ? 8 : 0; bit >= 0; bit--, at += 4 * quarter) {
                    set(names.get(1), at + quarter, (value >> bit & 1) == 1)
                            .set(names.get(0), at + 2.2 * quarter, true)
                            .set(names.get(0), at + 4 * quarter, false);
                }
            }
        }
        return at;
    }

    /** All channels' levels, by the sample from which they hold; the last entry marks the end. */
    public NavigableMap<Long, Integer> sampled(double hertz) {
        NavigableMap<Long, Integer> levels = new TreeMap<>(Map.of(0L, (1 << names.size()) - 1));
        edges.sort(Comparator.comparingDouble(Edge::seconds));
        for (Edge edge : edges) {
            int before = levels.lastEntry().getValue();
            levels.put(
                    (long) Math.ceil(edge.seconds() * hertz - 1e-6),
                    edge.high() ? before | 1 << edge.channel() : before & ~(1 << edge.channel()));
        }
        levels.put(levels.lastKey() + (long) (hertz / 20), levels.lastEntry().getValue());
        return levels;
    }

    /** As Saleae's raw export. */
    public String csv(double hertz) {
        StringBuilder out = new StringBuilder("Time [s]," + String.join(",", names) + "\n");
        sampled(hertz).forEach((sample, levels) -> {
            out.append(BigDecimal.valueOf(Math.round(sample * 1e9 / hertz), 9).toPlainString());
            IntStream.range(0, names.size()).forEach(channel -> out.append(',').append(levels >> channel & 1));
            out.append('\n');
        });
        return out.toString();
    }

    /** As a sigrok session. */
    public void writeSession(Path file, int hertz) throws IOException {
        try (java.util.zip.ZipOutputStream zip =
                new java.util.zip.ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            String probes = IntStream.range(0, names.size())
                    .mapToObj(i -> "probe" + (i + 1) + "=" + names.get(i) + "\n")
                    .collect(Collectors.joining());
            zip.putNextEntry(new java.util.zip.ZipEntry("version"));
            zip.write('2');
            zip.putNextEntry(new java.util.zip.ZipEntry("metadata"));
            zip.write(("[global]\nsigrok version=0.5.2\n\n[device 1]\ncapturefile=logic-1\ntotal probes=" + names.size()
                            + "\nsamplerate=" + hertz + " Hz\n" + probes + "unitsize=1\n")
                    .getBytes(UTF_8));
            NavigableMap<Long, Integer> levels = sampled(hertz);
            byte[] chunk = new byte[4 << 20];
            for (long first = 0; first < levels.lastKey(); first += chunk.length) {
                int size = (int) Math.min(chunk.length, levels.lastKey() - first);
                for (int at = 0; at < size; ) {
                    int until = (int) Math.min(size, levels.higherKey(first + at) - first);
                    Arrays.fill(
                            chunk,
                            at,
                            until,
                            levels.floorEntry(first + at).getValue().byteValue());
                    at = until;
                }
                zip.putNextEntry(new java.util.zip.ZipEntry("logic-1-" + (1 + first / chunk.length)));
                zip.write(chunk, 0, size);
            }
        }
    }
}
