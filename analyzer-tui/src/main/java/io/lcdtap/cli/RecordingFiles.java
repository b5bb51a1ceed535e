package io.lcdtap.cli;

import static java.util.Objects.requireNonNull;

import io.lcdtap.internal.live.capture.Recording;
import io.lcdtap.internal.output.export.CaptureExport;
import io.lcdtap.internal.util.UserError;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Where a live recording goes: one file, a numbered ring of files, or stdout. */
record RecordingFiles(String target, boolean ring, Console console) implements Recording.Storage {
    private static final long SMALLEST_RING_FILE = 1 << 10;

    static Recording open(String target, Arguments arguments, Console console) {
        long ringBytes = (long) (arguments.number("ring-size", 0.001, 0) * 1_000_000);
        long ringFiles = arguments.count("ring-files");
        if (ringBytes == 0 && ringFiles > 0) {
            throw arguments.misuse("--ring-files needs --ring-size, the megabytes after which the next file starts.");
        }
        if (target.equals("-") && (ringBytes > 0 || !arguments.isCommand("capture") || console.isTerminal(1))) {
            throw arguments.misuse(
                    "only capture can record to standard output, as one stream, and not to a terminal. Give -w a file.");
        }
        CaptureExport.Format format = CaptureExport.Format.of(target);
        if (format != null && format != CaptureExport.Format.PCAPNG) {
            throw arguments.misuse("a recording is pcapng. Name it .pcapng, and convert it afterwards.");
        }
        RecordingFiles files = new RecordingFiles(target, ringBytes > 0, console);
        files.refuseExisting(arguments.has("force"));
        return new Recording(files, ringBytes == 0 ? 0 : Math.max(SMALLEST_RING_FILE, ringBytes), (int)
                Math.min(Integer.MAX_VALUE, ringFiles));
    }

    /** A ring's earlier files may have any number, and would later be overwritten or mistaken for new ones. */
    private void refuseExisting(boolean force) {
        if (!ring) {
            OutputFiles.refuseExisting(target, force);
            return;
        }
        Path first = Path.of(name(1)).toAbsolutePath();
        String pattern = Pattern.quote(first.getFileName().toString())
                .replaceFirst("_00001(?!.*_00001)", "\\\\E_\\\\d{5,}\\\\Q");
        try (Stream<Path> siblings = Files.list(requireNonNull(first.getParent()))) {
            for (Path old : siblings.filter(
                            file -> file.getFileName().toString().matches(pattern))
                    .toList()) {
                OutputFiles.refuseExisting(old.toString(), force);
                Files.delete(old);
            }
        } catch (IOException e) {
            throw UserError.io("write", first, e);
        }
    }

    @Override
    public String name(int index) {
        if (!ring) {
            return target.equals("-") ? "standard output" : target;
        }
        int dot = target.toLowerCase(Locale.ROOT).endsWith(".pcapng") ? target.lastIndexOf('.') : target.length();
        return target.substring(0, dot) + String.format(Locale.ROOT, "_%05d", index) + target.substring(dot);
    }

    @Override
    public OutputStream create(int index) throws IOException {
        return target.equals("-") ? console.out() : Files.newOutputStream(Path.of(name(index)));
    }

    @Override
    public void remove(int index) throws IOException {
        Files.deleteIfExists(Path.of(name(index)));
    }
}
