package io.lcdtap.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.lcdtap.cli.Main;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs another program to its end. */
public record Program(int exit, String out, String err) {
    public static Program run(Object... command) throws IOException {
        return run(Map.of(), command);
    }

    public static Program run(Map<String, String> environment, Object... command) throws IOException {
        Path out = Files.createTempFile("lcdtap", ".out");
        Path err = Files.createTempFile("lcdtap", ".err");
        try {
            ProcessBuilder builder = new ProcessBuilder(
                            Arrays.stream(command).map(String::valueOf).toList())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().putAll(environment);
            Process process = builder.start();
            process.getOutputStream().close();
            int exit = process.onExit().orTimeout(10, TimeUnit.MINUTES).join().exitValue();
            return new Program(
                    exit, new String(Files.readAllBytes(out), UTF_8), new String(Files.readAllBytes(err), UTF_8));
        } finally {
            Files.delete(out);
            Files.delete(err);
        }
    }

    public static Program unchecked(Map<String, String> environment, Object... command) {
        try {
            return run(environment, command);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The command that runs the classes under test in a JVM of their own. */
    public static List<String> lcdtap(Object... args) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(List.of(Run.words(args)));
        return command;
    }

    public String output() {
        assertThat(exit).as("exit code, with%n%s%s", out, err).isZero();
        return out;
    }
}
