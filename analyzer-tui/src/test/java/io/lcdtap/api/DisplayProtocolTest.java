package io.lcdtap.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class DisplayProtocolTest {
    @Test
    void theDriverSetsTheTarget() {
        byte[] sent = HexFormat.of().parseHex("AA3D0008000000B4CC33C33C"); // from your driver

        Result result = Analyzer.create().dialect("topway").feed().host(sent).finish();

        assertTrue(result.passed(), result.report());
        TrafficRecord write = result.records("name == \"n16_write\"").get(0);
        assertEquals(180L, write.fields().get("value"));
    }
}
