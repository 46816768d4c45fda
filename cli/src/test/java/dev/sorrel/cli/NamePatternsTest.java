package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class NamePatternsTest {
    private static String of(String names) {
        return String.join(" ", NamePatterns.of(List.of(names.split(" "))));
    }

    @Test
    void consecutiveNumbersJoinInEveryPosition() {
        assertEquals("ramp[7,9..11] ramp[7,14] total", of("ramp[7,10] total ramp[7,9] ramp[7,14] ramp[7,11]"));
        assertEquals("on_1..2_0..1 on_4_0", of("on_1_0 on_1_1 on_2_0 on_2_1 on_4_0"));
        assertEquals("r09..10 x1 x1", of("r09 r10 x1 x1"));
    }
}
