package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** The build cannot run a batch file, so this reads it. */
class WindowsLauncherTest {
    @Test
    void looksForACollectorWhereverTheJvmTakesOptionsFrom() throws IOException {
        List<String> given = Files.readAllLines(Path.of("src/dist/bin/sorrel.cmd")).stream()
                .filter(line -> line.startsWith("set \"SORREL_GIVEN="))
                .toList();
        assertEquals(1, given.size());
        for (String variable : List.of("JAVA_OPTS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")) {
            assertTrue(given.get(0).contains("!" + variable + "!"), variable);
        }
    }

    @Test
    void givesASolveTheCompilerOptionsOfTheOtherLauncher() throws IOException {
        List<String> options = compilerOptions("sorrel");
        assertTrue(options.contains("-XX:FreqInlineSize=50"), options::toString);
        assertEquals(options, compilerOptions("sorrel.cmd"));
    }

    /** Windows would take SORREL_OPTIONS for the variable in which AMPL passes options. */
    @Test
    void leavesTheSolversOptionsAlone() throws IOException {
        String script = Files.readString(Path.of("src/dist/bin/sorrel.cmd"));
        assertFalse(script.toLowerCase(Locale.ROOT).contains("sorrel_options="));
    }

    private static List<String> compilerOptions(String launcher) throws IOException {
        return Pattern.compile("-XX:[-+]?\\w*(Ignore|Inline[SL]|Unroll|RangeCheck|Tier4)\\w*(=\\d+)?")
                .matcher(Files.readString(Path.of("src/dist/bin", launcher)))
                .results()
                .map(MatchResult::group)
                .sorted()
                .toList();
    }
}
