package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Solver;
import dev.sorrel.cli.internal.Durations;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.io.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.TypeConversionException;

class MainTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            solv a.lp | did you mean 'solve'?
            solve a.lp --timelimit 3 | did you mean '--time-limit'?
            solve --jsno | unknown option '--jsno'
            solve | FILE
            solve a.lp --time-limit -1 | not a duration
            solve a.lp --node-limit -1 | must not be negative
            solve a.lp --gap NaN | --gap must be
            solve a.lp --lp primal | not one of dual, ojalgo
            solve a.lp --branching best | there are rpb, pb
            solve a.lp --without cutz | no part 'cutz'
            solve a.lp --vhb-probability 2 | 0 to 1
            solve a.lp --solution= | empty name
            generate tsp --out x | not one of setcover
            generate auction --count 0 --out x | at least 1
            convert a.lp b.txt | must end in
            check a b c | unexpected argument 'c'
            """)
    void wrongUsageGetsOneLine(String arguments, String cause) {
        Run.of((Object[]) arguments.split(" ")).assertRefused(2, cause);
    }

    @Test
    void everyCommandHasHelpWithExamplesAndCompletion() {
        String completion = Run.of("completion").out();
        assertTrue(completion.contains("\"best-bound\""));
        for (Class<?> type : Commands.ALL) {
            String name = type.getAnnotation(Command.class).name();
            Run help = Run.of(name, "--help");
            assertEquals(0, help.code());
            assertTrue(help.out().contains("  sorrel " + name) || help.out().contains("(sorrel " + name), name);
            assertTrue(completion.contains("_picocli_sorrel_" + name.replace("-", "")), name);
        }
        assertTrue(Run.of("--version").out().startsWith("sorrel "));
        assertEquals(Solver.components(), Run.of("components").out().lines().toList());
        assertEquals(2, Run.of().code());
    }

    @Test
    void generatesAndConvertsSeededModels(@TempDir Path folder) throws IOException {
        Run run =
                Run.of("generate", "knapsack", "--size=tiny", "--count=2", "--seed=7", "--out", folder.resolve("a/b"));
        Path second = folder.resolve("a/b/knapsack-tiny-8.lp");
        assertEquals(
                List.of(folder.resolve("a/b/knapsack-tiny-7.lp") + "", second + ""),
                run.out().lines().toList());
        Path converted = folder.resolve("second.mps.gz");
        assertEquals(0, Run.of("convert", second, converted).code());
        Path expected = folder.resolve("expected.mps.gz");
        ModelFiles.write(Family.KNAPSACK.generate(Size.TINY, 8), expected);
        assertEquals(-1, Files.mismatch(expected, converted));
        Run.of("generate", "knapsack", "--out", second).assertRefused(1, "a file is in the way");
    }

    @ParameterizedTest
    @CsvSource({"2.5,2500", "90s,90000", "2M,120000", "1h30m,5400000", "500ms,500", "1e2,100000", ".5min,30000"})
    void readsDurations(String text, long millis) {
        assertEquals(Duration.ofMillis(millis), Durations.parse(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "m", "1h30", "1,5", "NaN", "10x", "-2s"})
    void refusesWhatIsNoDuration(String text) {
        assertThrows(TypeConversionException.class, () -> Durations.parse(text));
    }
}
