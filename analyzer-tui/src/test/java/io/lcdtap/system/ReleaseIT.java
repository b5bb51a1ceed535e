package io.lcdtap.system;

import static org.assertj.core.api.Assertions.assertThat;

import io.lcdtap.testing.Prerequisites;
import io.lcdtap.testing.PtyPair;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The archive that {@code mvn package} made, unpacked elsewhere. */
class ReleaseIT {
    @TempDir
    Path folder;

    private static Stream<Path> jdks() throws IOException {
        Path installed = Path.of("/usr/lib/jvm");
        try (Stream<Path> others = Files.isDirectory(installed) ? Files.list(installed) : Stream.empty()) {
            return Stream.concat(
                    Stream.of(Path.of(System.getProperty("java.home"))),
                    others.filter(
                            home -> home.toString().matches(".*-(21|25)-.*") && Files.exists(home.resolve("bin/java"))))
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("jdks")
    void runsThroughASymlinkFromAPathWithBlanksWithNoWarning(Path jdk) throws IOException {
        Path place = Files.createDirectory(folder.resolve("my tools"));
        Path archive = Path.of(System.getProperty("lcdtap.archive"));
        Program.run(Prerequisites.tool("tar"), "-xzf", archive, "-C", place).output();
        Path home = place.resolve(archive.getFileName().toString().replace(".tar.gz", ""));
        for (String file : List.of(
                "bin/lcdtap.cmd",
                "LICENSE",
                "licenses/README.md",
                "completion/lcdtap.bash",
                "lib/lanterna-3.1.5.jar")) {
            assertThat(home.resolve(file)).isNotEmptyFile();
        }
        Path link = Files.createSymbolicLink(folder.resolve("lcdtap"), folder.relativize(home.resolve("bin/lcdtap")));
        Map<String, String> environment = Map.of("JAVA_HOME", jdk.toString());
        Program decode = Program.run(environment, link, "decode", home.resolve("captures/topway.hex"));
        assertThat(decode.output()).contains("N16[0x080000] = 180");
        assertThat(decode.err().lines()).singleElement().asString().startsWith("lcdtap: dialect topway");
        Prerequisites.tool("socat");
        try (PtyPair wire = new PtyPair(folder, "host")) {
            Program tap = Program.run(environment, link, "decode", "--duration", "0.1", "--host-port", wire.near);
            assertThat(tap.output()).isEmpty();
            assertThat(tap.err().lines()).allMatch(line -> line.startsWith("lcdtap: "));
        }
    }
}
