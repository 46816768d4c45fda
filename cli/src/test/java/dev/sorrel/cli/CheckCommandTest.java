package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CheckCommandTest {
    private static final String MODEL = """
            Minimize
             20 open + 2 kiln + 7 bought
            Subject To
             need: kiln + bought >= 12
             shut: open = 0 -> kiln <= 0
            Bounds
             30 <= kiln <= 80
            Binaries
             open
            Semi-Continuous
             kiln
            SOS
             one: S1:: kiln:1 bought:2
            End
            """;

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Optimal - objective value 80|0 open 1 20|1 kiln 30 2;feasible, objective 80;false
            open 1|kiln 12|bought 0;infeasible: variable kiln is 12.0, neither 0 nor in its range;false
            kiln 30;infeasible: indicator shut is on;true
            open 1|kiln 30|bought 1;infeasible: SOS one;false
            """)
    void judgesSpecialConstraintsAlsoAfterConverting(String solution, String verdict, boolean partial)
            throws IOException {
        Path lp = Files.writeString(folder.resolve("kiln.lp"), MODEL);
        Path mps = folder.resolve("kiln.mps");
        assertEquals(0, Run.of("convert", lp, mps).code());
        Run check = Run.of("check", mps, Files.writeString(folder.resolve("a.sol"), solution.replace('|', '\n')));
        assertTrue(check.out().startsWith(verdict), check.out());
        assertEquals(verdict.startsWith("feasible") ? 0 : 1, check.code());
        assertEquals(partial, check.err().contains("gives 1 of the 3 variables"), check.err());
    }
}
