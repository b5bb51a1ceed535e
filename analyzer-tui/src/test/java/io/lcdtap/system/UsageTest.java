package io.lcdtap.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lcdtap.testing.Frames;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UsageTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            decdoe SAMPLE | 'decode'
            decode | no input
            decode absent.hex | absent.hex
            decode SAMPLE --fromat json | --format
            decode SAMPLE --format xml | jsonl
            decode SAMPLE --dialect topwya | 'topway'
            decode SAMPLE --dialect tjc --framing length | basic
            decode SAMPLE --baud fast | baud
            decode SAMPLE --line 8X1 | 8N1
            decode SAMPLE --panel 480 | 480x272
            decode SAMPLE -c -1 | count
            decode SAMPLE --channel hots=D0 | host
            decode /dev/ttyAbsent9 | --host-port
            view SAMPLE | lcdtap decode
            convert SAMPLE -w out.xyz | .pcapng
            convert SAMPLE | -w
            screen SAMPLE | -o
            screen SAMPLE -o absent/out.png | absent
            screen SAMPLE -o out.png --at 9999 | 9999
            replay SAMPLE | --to-display
            capture -w out.pcapng | --host-port
            diff SAMPLE | two
            commands dwim | 'dwin'
            rules nosie | 'noise'
            """)
    void aMistakeGetsItsRemedy(String line, String remedy) {
        Run run = Run.lcdtap(Arrays.stream(line.split(" "))
                .map(word -> word.equals("SAMPLE") ? Run.sample("dwin.hex") : word)
                .toArray());
        assertThat(run.refusal()).startsWith("lcdtap: ").contains(remedy);
        assertThat(run.out()).isEmpty();
    }

    @Test
    void everyCommandHasHelpWithAnExample() {
        List<String> commands = Run.lcdtap("--help")
                .ok()
                .out()
                .lines()
                .filter(line -> line.startsWith("  "))
                .map(line -> line.strip().split(" ", 2)[0])
                .toList();
        assertThat(commands)
                .contains(
                        "view",
                        "decode",
                        "check",
                        "stats",
                        "diff",
                        "capture",
                        "convert",
                        "replay",
                        "screen",
                        "report",
                        "wireshark",
                        "ports",
                        "commands",
                        "rules");
        commands.forEach(command ->
                assertThat(Run.lcdtap(command, "--help").ok().out()).contains("Usage: lcdtap " + command, "Example: "));
    }

    @Test
    void inputPastALimitIsRefused() {
        assertThat(Run.onHex("host " + "AA".repeat(5 << 20), "decode", "-").refusal())
                .contains("line 1", "8 MB");
        byte[] section = Frames.bytes("0A0D0D0A 1C000000 4D3C2B1A 0100 0000 FFFFFFFFFFFFFFFF 1C000000");
        assertThat(Run.piped(Frames.join(section, Frames.bytes("06000000 00000070"), new byte[64]), "decode", "-")
                        .refusal())
                .contains("16 MB");
        assertThat(Run.piped(("Time [s]" + ",D".repeat(65) + "\n0" + ",1".repeat(65)).getBytes(UTF_8), "decode", "-")
                        .refusal())
                .contains("64");
    }
}
