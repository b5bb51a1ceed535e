package io.lcdtap.internal.util;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    @ParameterizedTest
    @CsvSource({"999,999 ns", "1500,1.5 us", "1041667,1.04 ms", "-20000000,-20 ms", "3600000000000,3600 s"})
    void durationsKeepThreeDigits(long ns, String expected) {
        assertThat(Words.duration(ns)).isEqualTo(expected);
    }

    @Test
    void suggestsOnlyWhatIsNear() {
        assertThat(Words.suggestion("nmae", List.of("kind", "name"))).contains("'name'");
        assertThat(Words.suggestion("banana", List.of("kind", "name"))).isEmpty();
    }

    @Test
    void controlAndDirectionCharactersAreSpelledOut() {
        String text = "a\033[2J\n" + (char) 0x9B + (char) 0x202E + "迪";
        assertThat(SafeText.printable(text)).isEqualTo("a\\x1B[2J\\n\\x9B\\u202E迪");
    }
}
