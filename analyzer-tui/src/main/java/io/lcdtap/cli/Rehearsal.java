package io.lcdtap.cli;

import io.lcdtap.internal.port.SerialPorts;
import io.lcdtap.internal.util.Hex;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs the common commands on the samples, so that the launcher can archive the classes that they load. */
public final class Rehearsal {
    private Rehearsal() {}

    /** Takes the folder of the samples. */
    public static void main(String[] args) {
        List<String> lines = List.of(
                "check faults.hex",
                "check topway.hex --format json",
                "decode thermostat.hex",
                "decode kiosk.vcd --format jsonl -Y x>1",
                "stats dwin.hex",
                "convert t5uic1.hex -w -");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (String line : lines) {
            String[] words = line.split(" ", -1);
            words[1] = Path.of(args[0], words[1]).toString();
            out.reset();
            run(words, new byte[0], out);
        }
        run(new String[] {"check", "-"}, out.toByteArray(), OutputStream.nullOutputStream());
        run(new String[] {"check", "-"}, Hex.parse("AA 52 CC 33 C3 3C"), OutputStream.nullOutputStream());
    }

    private static void run(String[] words, byte[] input, OutputStream out) {
        Main.run(
                words,
                new Console(
                        new ByteArrayInputStream(input),
                        out,
                        OutputStream.nullOutputStream(),
                        "",
                        Map.of(),
                        new SerialPorts()));
    }
}
