package io.lcdtap.internal.files.logs;

import static io.lcdtap.internal.wire.Times.NO_TIME;

import io.lcdtap.internal.files.common.TrafficJudge;
import io.lcdtap.internal.util.Hex;
import io.lcdtap.internal.wire.Side;
import io.lcdtap.internal.wire.WireEvent;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Tells who sent each line of a log. Plain marks are obeyed; among doubtful signs, the one that gives frames decides. */
final class Sides {
    /**
     * One line of bytes.
     *
     * @param headings those above it, the nearest first
     * @param remark what follows the bytes
     */
    @SuppressWarnings("ArrayRecordComponent")
    record Entry(Prefix prefix, List<Prefix> headings, String remark, byte[] bytes) {}

    private enum Sign {
        NONE(""),
        MARKS("direction marks"),
        /** Two sources with names that mean nothing, such as COM3 and COM4. */
        VOICES("two named sources"),
        REMARKS("direction marks at the end"),
        /** No sign at all, but some lines are sound only as replies. */
        REPLIES("replies told by content");

        private final String title;

        Sign(String title) {
            this.title = title;
        }
    }

    private static final int LINES_TO_TELL_DIALECT = 24;
    private static final int MOST_REMEMBERED = 4096;
    private static final int LONGEST_EXCHANGE = 1024;

    private final Sign sign;
    private final List<Marks.Kind> kinds;
    private final List<String> voices;
    private final TrafficJudge judge;
    private final Map<String, Boolean> replies = new HashMap<>();
    private final Map<Prefix, Optional<Boolean>> said = new HashMap<>();
    private byte[] request = {};
    private boolean sent = true;

    private Sides(Sign sign, List<Marks.Kind> kinds, List<String> voices, TrafficJudge judge) {
        this.sign = sign;
        this.kinds = kinds;
        this.voices = voices;
        this.judge = judge;
    }

    /** {@code stated}: the user has said who sent unlabelled bytes. */
    static Sides learn(List<Entry> entries, TrafficJudge judge, boolean stated) {
        List<Prefix> labels = entries.stream()
                .flatMap(entry -> Stream.concat(
                        Stream.of(entry.prefix), entry.prefix.marks.hasWord() ? Stream.of() : entry.headings.stream()))
                .distinct()
                .toList();
        List<Marks> terse = labels.stream()
                .filter(label -> !label.isProse() || entries.stream().anyMatch(entry -> entry.prefix == label))
                .map(label -> label.marks)
                .toList();
        List<String> voices = entries.stream()
                .map(entry -> voiceOf(entry.prefix, entry.headings))
                .filter(voice -> !voice.isEmpty())
                .distinct()
                .toList();
        List<Marks> all = labels.stream().map(label -> label.marks).toList();
        List<Marks.Kind> kinds = telling(all, terse);
        Sides best = new Sides(Sign.MARKS, kinds, voices, judge);
        Marks.Kind first = kinds.isEmpty() ? Marks.Kind.PARTY : kinds.get(0);
        boolean plain = first.compareTo(Marks.Kind.TRANSMISSION) <= 0 && occurs(terse, first);
        // "write" and "read" are directions if the labels differ in nothing else, but may be names of commands.
        boolean twins = voices.size() == 2
                && voices.stream()
                                .map(voice -> labels.stream()
                                        .filter(label -> label.voice().equals(voice))
                                        .findFirst()
                                        .map(Prefix::family))
                                .distinct()
                                .count()
                        == 1;
        if (differ(terse, first) && (plain || twins)) {
            return best;
        }
        List<Sides> rivals = new ArrayList<>();
        if (!plain) {
            rivals.add(new Sides(Sign.NONE, kinds, voices, judge));
        }
        if (voices.size() == 2) {
            rivals.add(new Sides(Sign.VOICES, kinds, voices, judge));
        }
        List<Marks> remarks =
                entries.stream().map(entry -> Marks.of(entry.remark)).toList();
        if (!plain && remarks.stream().anyMatch(marks -> !marks.isEmpty())) {
            rivals.add(new Sides(Sign.REMARKS, telling(remarks, remarks), voices, judge));
        }
        TrafficJudge.Evidence evidence = judge.weigh(best.label(entries));
        if (evidence.framed() == 0 && kinds.stream().noneMatch(kind -> differ(all, kind))) {
            // With no frames to ask, names that differ in no more than their letters are still two sources.
            boolean alike = voices.size() == 2
                    && voices.get(0).length() == voices.get(1).length();
            Sign sign = differ(remarks, Marks.Kind.TRANSMISSION) ? Sign.REMARKS : alike ? Sign.VOICES : Sign.MARKS;
            return rivals.stream()
                    .filter(rival -> rival.sign == sign)
                    .findFirst()
                    .orElse(best);
        }
        if (!plain && !stated && evidence.sound() < evidence.total() && evidence.framed() > 0) {
            Sides anyDialect = new Sides(Sign.REPLIES, kinds, voices, judge);
            List<WireEvent.Bytes> start =
                    anyDialect.label(entries.subList(0, Math.min(entries.size(), LINES_TO_TELL_DIALECT)));
            rivals.add(new Sides(Sign.REPLIES, kinds, voices, judge.heldTo(start)));
        }
        for (int i = 0; i < rivals.size() && evidence.sound() < evidence.total(); i++) {
            TrafficJudge.Evidence other = judge.weigh(rivals.get(i).label(entries));
            if (other.sound() > evidence.sound()) {
                best = rivals.get(i);
                evidence = other;
            }
        }
        return best;
    }

    private static boolean occurs(List<Marks> all, Marks.Kind kind) {
        return all.stream().anyMatch(marks -> marks.sent().containsKey(kind));
    }

    private static boolean differ(List<Marks> all, Marks.Kind kind) {
        List<Boolean> senses = all.stream().map(marks -> marks.sent().get(kind)).toList();
        return senses.contains(true) && senses.contains(false);
    }

    /** The kinds of mark to go by: first those that differ between lines. A name on every line is only a tag. */
    private static List<Marks.Kind> telling(List<Marks> all, List<Marks> terse) {
        List<Marks.Kind> kinds = new ArrayList<>();
        for (List<Marks> among : List.of(terse, all)) {
            Stream.of(Marks.Kind.values())
                    .filter(kind -> !kinds.contains(kind) && differ(among, kind))
                    .toList()
                    .forEach(kinds::add);
        }
        for (Marks.Kind kind :
                List.of(Marks.Kind.ROUTE, Marks.Kind.TRANSMISSION, Marks.Kind.ACTION, Marks.Kind.ARROW)) {
            boolean onlyInProse = !occurs(terse, kind) && occurs(all, kind);
            if (!kinds.contains(kind) && !onlyInProse) {
                kinds.add(kind);
            }
        }
        kinds.sort(Comparator.comparing(kind -> !occurs(all, kind)));
        return kinds;
    }

    private static String voiceOf(Prefix prefix, List<Prefix> headings) {
        return prefix.voice().isEmpty() && !headings.isEmpty() ? headings.get(0).voice() : prefix.voice();
    }

    private List<WireEvent.Bytes> label(List<Entry> entries) {
        List<WireEvent.Bytes> runs = new ArrayList<>();
        for (Entry entry : entries) {
            entry.headings.stream().filter(this::states).findFirst().ifPresent(this::heed);
            Side from = isSent(entry.prefix, entry.remark, entry.bytes) ? Side.HOST : Side.DISPLAY;
            runs.add(new WireEvent.Bytes(from, entry.bytes, NO_TIME, NO_TIME));
        }
        sent = true;
        request = new byte[0];
        return runs;
    }

    /** Whether {@link #isSent} looks at more than the prefix. */
    boolean readsContent() {
        return sign == Sign.REMARKS || sign == Sign.REPLIES;
    }

    /** The direction that a heading or a prefix states, if any. */
    private Optional<Boolean> stated(Prefix label) {
        Optional<Boolean> known = said.get(label);
        if (known == null) {
            known = sign == Sign.MARKS
                    ? Optional.ofNullable(label.marks.isSent(kinds))
                    : sign == Sign.VOICES && voices.contains(label.voice())
                            ? Optional.of(voices.get(0).equals(label.voice()))
                            : Optional.empty();
            if (said.size() == MOST_REMEMBERED) {
                said.clear();
            }
            said.put(label, known);
        }
        return known;
    }

    boolean states(Prefix label) {
        return stated(label).isPresent();
    }

    /** Follows a heading or a prefix, and tells whether it stated a direction. One holds until the next. */
    boolean heed(Prefix label) {
        Optional<Boolean> direction = stated(label);
        if (direction.isPresent()) {
            sent = direction.get();
        }
        return direction.isPresent();
    }

    boolean isSent(Prefix prefix, String remark, byte[] bytes) {
        if (sign == Sign.REMARKS) {
            return !Boolean.FALSE.equals(Marks.of(remark).isSent(kinds));
        }
        if (sign == Sign.REPLIES) {
            boolean reply = request.length > 0 && request.length + bytes.length <= LONGEST_EXCHANGE && isReply(bytes);
            request = reply ? request : bytes;
            return !reply;
        }
        heed(prefix);
        return sent;
    }

    private boolean isReply(byte[] bytes) {
        if (replies.size() == MOST_REMEMBERED) {
            replies.clear();
        }
        return replies.computeIfAbsent(
                Hex.plain(request) + " " + Hex.plain(bytes), key -> judge.isOnlyReply(request, bytes));
    }

    /** For people; empty if no direction was found. */
    String title() {
        return sign == Sign.MARKS && said.values().stream().allMatch(Optional::isEmpty) ? "" : sign.title;
    }
}
