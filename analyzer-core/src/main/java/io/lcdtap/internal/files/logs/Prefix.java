package io.lcdtap.internal.files.logs;

import static io.lcdtap.internal.wire.Times.NO_TIME;

import io.lcdtap.internal.files.common.Chars;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The text ahead of a line's bytes, or a whole heading, with its numbers left open: {@code [#:#:#] lcd TX (# bytes):}.
 * Its words are kept, because they tell the traffic from the log's other lines.
 */
final class Prefix {
    static final char NUMBER = '\0';

    private static final Set<String> CALENDAR =
            Set.of("jan feb mar apr may jun jul aug sep oct nov dec mon tue wed thu fri sat sun am pm".split(" "));
    private static final Pattern LENGTH =
            Pattern.compile("(?i)(?:(?<![a-z])(?:len|length|size|count)\\W{0,3}?|hex/)(\\x00)|(\\x00) ?(?:bytes?|字节)");
    private static final Pattern LAST_NUMBER = Pattern.compile("(?<!\\x00[.:])\\x00[:|\\]]?$");
    private static final Pattern NOT_OF_FAMILY = Pattern.compile("bytes?|(?<=[a-z])-?\\d+|[^\\p{L}\\d]");

    final String skeleton;
    final Marks marks;
    final Spelling spelling;

    /** Whether it ends in a number, where a dump has its offset. */
    final boolean endsInNumber;

    /** The kind of gap between the numbers behind it, and whether these hold several bytes each. */
    int gap;

    boolean packed;

    /** Whether its lines hold one number each, so that a word behind that does not make them prose. */
    boolean single;

    private final int[] numberAt;

    /** The text around the numbers, as the first such line had it. */
    private final String[] between;

    private final int stampIndex;
    private final long stampUnitNs;
    private final int lengthIndex;

    Prefix(String example, Marks marks, Spelling spelling) {
        this.spelling = spelling;
        skeleton = skeleton(example);
        numberAt = new int[numbersBefore(skeleton.length())];
        this.marks = marks;
        between = new String[numberAt.length + 1];
        endWithAnyBlanks(example);
        for (int i = 0; i <= numberAt.length; i++) {
            between[i] = example.substring(
                            i == 0 ? 0 : Chars.wordEnd(example, numberAt[i - 1]),
                            i < numberAt.length
                                    ? numberAt[i]
                                    : example.stripTrailing().length())
                    .stripTrailing();
        }
        Stamp.Place place = Stamp.find(example);
        int index = -1;
        while (place != null && index + 1 < numberAt.length && numberAt[index + 1] <= place.at()) {
            index++;
        }
        stampIndex = index;
        stampUnitNs = place == null ? 0 : place.unitNs();
        endsInNumber = LAST_NUMBER.matcher(skeleton).find();
        Matcher length = LENGTH.matcher(skeleton);
        lengthIndex = length.find() ? numbersBefore(Math.max(length.start(1), length.start(2))) : -1;
    }

    static Prefix ofWhole(String line) {
        return new Prefix(line, Marks.of(line), Spelling.HEX);
    }

    private int numbersBefore(int end) {
        int count = 0;
        for (int at = 0; at < end; at++) {
            count += skeleton.charAt(at) == NUMBER ? 1 : 0;
        }
        return count;
    }

    /** Blanks are dropped, but for one between two words. */
    static String skeleton(String text) {
        StringBuilder skeleton = new StringBuilder();
        boolean afterWord = false;
        for (int at = Chars.skipBlanks(text, 0); at < text.length(); at = Chars.skipBlanks(text, at)) {
            int end = Chars.wordEnd(text, at);
            if (end == at) {
                skeleton.append(literal(text.charAt(at)));
            } else if (isNumber(text, at, end) && !namesSource(text, at, end)) {
                skeleton.append(afterWord ? " " : "").append(NUMBER);
            } else {
                skeleton.append(afterWord ? " " : "").append(text, at, end);
            }
            afterWord = end > at;
            at = Math.max(end, at + 1);
        }
        return skeleton.toString();
    }

    private static char literal(char c) {
        return c == NUMBER ? '?' : c;
    }

    static boolean isNumber(String text, int from, int to) {
        if (Chars.isDigit(text.charAt(from))) {
            return true;
        }
        if (Chars.digitsEnd(text, from, 16) == to && to - from >= 4) {
            return true;
        }
        return to - from <= 3 && CALENDAR.contains(text.substring(from, to).toLowerCase(Locale.ROOT));
    }

    /** The 1 of {@code uart-1}, or the descriptor in {@code write(4,}. */
    private static boolean namesSource(String text, int from, int to) {
        char before = Chars.at(text, from - 1);
        char after = Chars.at(text, to);
        return Character.isLetter(Chars.at(text, from - 2))
                && ((before == '-' && to - from == 1) || (before == '(' && (after == ',' || after == '<')));
    }

    /** Where this prefix ends in {@code line}, or -1 if the line has another. Notes where its numbers stand. */
    int end(String line) {
        int at = 0;
        for (int i = 0; line.startsWith(between[i], at); i++) {
            at += between[i].length();
            if (at > 0 && Chars.isWordPart(Chars.at(line, at)) && Chars.isWordPart(line.charAt(at - 1))) {
                break;
            }
            if (i == numberAt.length) {
                return at;
            }
            numberAt[i] = Chars.skipBlanks(line, at);
            at = Chars.wordEnd(line, numberAt[i]);
            if (at == numberAt[i] || !isNumber(line, numberAt[i], at)) {
                return -1;
            }
        }
        return endWithAnyBlanks(line);
    }

    private int endWithAnyBlanks(String line) {
        int at = 0;
        int numbers = 0;
        boolean inWord = false;
        for (int i = 0; i < skeleton.length(); i++) {
            char wanted = skeleton.charAt(i);
            boolean wordPart = Chars.isWordPart(wanted);
            if (inWord && !wordPart && Chars.isWordPart(Chars.at(line, at))) {
                return -1;
            }
            at = inWord && wordPart ? at : Chars.skipBlanks(line, at);
            inWord = wordPart;
            if (wanted == NUMBER) {
                int end = Chars.wordEnd(line, at);
                if (end == at || !isNumber(line, at, end)) {
                    return -1;
                }
                numberAt[numbers++] = at;
                at = end;
            } else if (wanted != ' ' && (at >= line.length() || literal(line.charAt(at++)) != wanted)) {
                return -1;
            }
        }
        return inWord && Chars.isWordPart(Chars.at(line, at)) ? -1 : at;
    }

    /** What the prefixes of one log's two directions have in common. */
    String family() {
        return NOT_OF_FAMILY.matcher(Marks.without(skeleton)).replaceAll("");
    }

    /** Its words alone, which name a source where there is no mark. */
    String voice() {
        return skeleton.replaceAll("[^\\p{L}\\d<>]|bytes?", "");
    }

    boolean isProse() {
        return !hasStamp() && skeleton.split("[ ,]", -1).length > 4;
    }

    boolean hasStamp() {
        return stampIndex >= 0;
    }

    boolean hasTimeOfDay() {
        return hasStamp() && stampUnitNs == 0;
    }

    /** This, {@link #length} and {@link #lastNumber} are about the line that {@link #end} saw last. */
    long stampNs(String line, Stamp stamp) {
        return hasStamp() ? stamp.read(line, numberAt[stampIndex], stampUnitNs) : NO_TIME;
    }

    /** The number of bytes that it announces, or -1. */
    long length(String line) {
        return lengthIndex < 0
                ? -1
                : Chars.number(line, numberAt[lengthIndex], Chars.wordEnd(line, numberAt[lengthIndex]), 10);
    }

    String lastNumber(String line) {
        int at = numberAt[numberAt.length - 1];
        return line.substring(line.startsWith("0x", at) ? at + 2 : at, Chars.wordEnd(line, at));
    }
}
