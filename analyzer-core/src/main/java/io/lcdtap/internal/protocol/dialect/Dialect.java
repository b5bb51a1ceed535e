package io.lcdtap.internal.protocol.dialect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.lcdtap.internal.protocol.command.CommandTable;
import io.lcdtap.internal.protocol.command.Field;
import io.lcdtap.internal.protocol.frame.FrameFormat;
import io.lcdtap.internal.protocol.frame.Framing;
import io.lcdtap.internal.protocol.record.Explainer;
import io.lcdtap.internal.protocol.record.LinkRecord;
import io.lcdtap.internal.protocol.record.Names;
import io.lcdtap.internal.protocol.record.OpenRecord;
import io.lcdtap.internal.protocol.record.Reading;
import io.lcdtap.internal.protocol.record.Token;
import io.lcdtap.internal.util.Hex;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One family of UART displays. Implementations are found through {@link java.util.ServiceLoader}. */
public interface Dialect {
    String id();

    /** The displays that speak it. */
    String title();

    CommandTable commands();

    /** The plainest first. */
    List<FrameFormat> formats();

    /** The display's unframed replies. */
    default List<Token> tokens() {
        return List.of();
    }

    /** /BUSY's logic level when busy. */
    default boolean isBusyHigh() {
        return false;
    }

    /** The same by the user's word, or else by the dialect if there is one. */
    static boolean isBusyHigh(@Nullable Boolean given, @Nullable Dialect dialect) {
        return given != null ? given : dialect != null && dialect.isBusyHigh();
    }

    /** The silence that ends a frame until the host has sent a tail, or 0 if none does. */
    default long framePauseNs(int baud) {
        return 0;
    }

    /** For text that follows the link's setting, until the traffic sets one. */
    default Charset codePage() {
        return ISO_8859_1;
    }

    /** Starts following what the traffic says about panel, code page and touch. */
    Consumer<OpenRecord> follow(Link link);

    /** The built-in dialect that it extends, or its own id. */
    default String family() {
        return id();
    }

    /** Whether a display can be set to another header of the same size. */
    default boolean hasSettableHeader() {
        return false;
    }

    /** ", header A5 5A" where {@code format} has another than the usual one; else nothing. */
    default String describeHeader(FrameFormat format) {
        return Arrays.equals(format.header(), formats().get(0).header())
                ? ""
                : ", header " + Hex.spaced(format.header());
    }

    /** Judges what a frame that fits its layout means beyond that, with no regard to other frames. It may be damaged. */
    default void inspect(OpenRecord frame) {}

    default @Nullable Explainer explainer() {
        return null;
    }

    /** For the reference: what stands where in the display's own memory, by address. */
    default Map<String, String> appendix() {
        return Map.of();
    }

    /** The fields that its {@link #explainer} can add. */
    default List<Field> derivedFields() {
        return List.of();
    }

    /** The framing that a sound frame with {@link Trait#RECONFIGURES} switches to, if any. */
    default @Nullable Framing framingSetBy(LinkRecord frame) {
        return null;
    }

    default Reading reading(Names names, long uncertaintyNs) {
        return new Reading(id(), codePage(), names, uncertaintyNs, explainer());
    }

    default Grammar grammar(FrameFormat format) {
        return new Grammar(commands(), tokens(), format);
    }
}
