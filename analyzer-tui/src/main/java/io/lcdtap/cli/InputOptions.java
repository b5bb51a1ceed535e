package io.lcdtap.cli;

import static io.lcdtap.cli.Arguments.flag;
import static io.lcdtap.cli.Arguments.valued;

import io.lcdtap.internal.analysis.Settings;
import io.lcdtap.internal.check.Profile;
import io.lcdtap.internal.check.RuleFile;
import io.lcdtap.internal.conversation.Limits;
import io.lcdtap.internal.format.ReadOptions;
import io.lcdtap.internal.format.Role;
import io.lcdtap.internal.source.Formats;
import io.lcdtap.internal.util.Words;
import io.lcdtap.internal.wire.Side;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.cli.Option;
import org.jspecify.annotations.Nullable;

/** The options that every command with an INPUT shares. */
final class InputOptions {
    private static final List<String> SETTINGS = List.of("dialect", "framing", "baud", "line", "panel", "busy-active");

    private InputOptions() {}

    static List<Option> all(List<Option> own) {
        List<Option> all = new ArrayList<>(sources(own));
        all.addAll(link());
        return all;
    }

    /** Without those that the command defines in a way of its {@code own}. */
    static List<Option> sources(List<Option> own) {
        List<Option> sources = new ArrayList<>(List.of(
                valued(null, "host", "FILE", "The host's bytes, in a file of their own"),
                valued(null, "display", "FILE", "The display's bytes, in a file of their own"),
                valued(null, "host-port", "PORT", "Live: the adapter that hears the host"),
                valued(null, "display-port", "PORT", "Live: the adapter that hears the display"),
                valued(null, "busy-pin", "SIDE:PIN", "Live: where /BUSY is wired, as in host:cts (cts, dsr or dcd)"),
                valued(null, "duration", "SECONDS", "Live: stop after this long"),
                valued("w", "write", "FILE", "Live: record to this pcapng file meanwhile"),
                flag(null, "force", "Live: replace that file if it exists")));
        for (Option option : own) {
            sources.removeIf(shared -> shared.getLongOpt().equals(option.getLongOpt()));
        }
        return sources;
    }

    static List<Option> link() {
        return List.of(
                valued(null, "dialect", "NAME", "auto, ampire, dwin, topway, t5uic1, tjc, or none for bytes only"),
                valued(null, "framing", "NAME", "auto, basic, length, crc or idle"),
                valued(
                        null,
                        "baud",
                        "N",
                        "Default: what the capture says or shows, else 115200. On live ports, auto searches for it"),
                valued(null, "line", "8N1", "Data bits, parity and stop bits"),
                valued(null, "panel", "WxH", "The panel's unrotated size. Default: what the traffic says"),
                valued(null, "busy-active", "low|high", "/BUSY's logic level when busy. Default: the dialect's"),
                valued(null, "packet-timeout", "SECONDS", "The pause after which a Topway drops a frame"),
                valued(null, "rules", "FILE", "A TOML rule file: link settings, severities, limits, names and rules"),
                valued(null, "from", "host|display", "Who sent one-direction input, or what a log calls TX"),
                valued(
                        null,
                        "input-format",
                        "NAME",
                        "Default: told from the content. raw reads the file as bare bytes"),
                valued(
                        null,
                        "channel",
                        "ROLE=NAME",
                        "Logic captures, repeatable. Roles: host, display, busy, scl, sda, int, reset"),
                valued(null, "invert", "ROLE", "That channel is inverted, as at RS-232 levels. Repeatable"));
    }

    /** The rule file, with the options on top. */
    static Profile profile(Arguments arguments) {
        String rules = arguments.text("rules");
        Profile profile = rules == null ? Profile.DEFAULTS : RuleFile.read(Path.of(rules));
        Settings settings = profile.settings();
        for (String option : SETTINGS) {
            String value = arguments.text(option);
            settings = value == null ? settings : settings.with(option, value);
        }
        if (arguments.has("packet-timeout")) {
            Limits limits = settings.limits();
            settings = settings.withRules(
                    new Limits(limits.replyNs(), limits.busyNs(), arguments.seconds("packet-timeout")),
                    settings.severities(),
                    settings.names());
        }
        settings.checkFraming();
        return profile.with(settings);
    }

    /** {@code side} is set for a file of {@code --host} or {@code --display}. */
    static ReadOptions readOptions(Arguments arguments, Settings settings, @Nullable Side side, Console console) {
        Map<Role, String> channels = new EnumMap<>(Role.class);
        for (String channel : arguments.all("channel")) {
            String[] parts = channel.split("=", 2);
            if (parts.length < 2) {
                throw arguments.misuse("--channel takes a role and a name, as in host=TX.");
            }
            if (channels.put(Words.choose("role", parts[0], Role.class), parts[1]) != null) {
                throw arguments.misuse("--channel gives the role " + parts[0] + " twice. Keep one.");
            }
        }
        Set<Role> inverted = arguments.all("invert").stream()
                .map(role -> Words.choose("role", role, Role.class))
                .collect(Collectors.toSet());
        String format = arguments.text("input-format");
        String from = arguments.text("from");
        return new ReadOptions(
                format == null || format.equals("auto")
                        ? null
                        : Formats.withId(format).id(),
                side != null ? side : from == null ? null : Words.choose("sender", from, Side.class),
                settings.baud(),
                settings.line(),
                channels,
                inverted,
                console::notice);
    }
}
