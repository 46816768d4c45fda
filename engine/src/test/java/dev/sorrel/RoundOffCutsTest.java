package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.io.ModelFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * On these models a rounding of rows cancels to round-off, which scaled up to whole numbers would cut off the optimum.
 */
class RoundOffCutsTest {
    @TempDir
    Path folder;

    private double optimum(String text) throws IOException {
        Path file = Files.writeString(folder.resolve("model.lp"), text);
        return Solver.create().solve(ModelFiles.read(file)).objective().orElseThrow();
    }

    @Test
    void theFirstModelKeepsItsOptimum() throws IOException {
        String model = """
                Minimize
                 obj: + 2 xb5 - 3 x1 - 5 xb7 + 1 x3 + 0 xb9 + 0 yb5 + 0 yb6 + 0 yb7 + 0 yb8
                Subject To
                 r0: + 1 xb5 + 4 x1 + 3 xb7 + 2 x3 <= 19
                 r1: + 1 xb5 + 4 xb7 - 2 x3 <= 10
                 r2: + 2 x3 <= 11
                 yr3: - 1 yb5 + 1 yb6 <= 0
                 yr4: - 1 yb6 + 1 yb7 <= 0
                 yr5: - 1 yb7 + 1 yb8 <= 0
                 yr6: + 1 xb5 + 1 yb5 <= 1
                 yr7: + 1 xb9 - 1 yb5 + 1 yb6 <= 0
                 yr8: + 1 x1 - 7.250000000000023 yb6 + 7.250000000000023 yb7 <= 0
                 yr9: + 1 x3 - 5.5000000000000195 yb7 + 5.5000000000000195 yb8 <= 0
                 yr10: - 1 x3 - 5 yb7 + 5 yb8 <= 0
                 yr11: + 1 xb7 - 5.2500000000000195 yb8 <= 0
                Bounds
                 -8 <= x3 <= 7
                 0 <= xb9 <= 1
                Binaries
                 xb5 yb5 yb6 yb7 yb8
                End
                """;
        assertEquals(-14.25, optimum(model), 1e-6);
    }

    @Test
    void theSecondModelKeepsItsOptimum() throws IOException {
        String model = """
                Minimize
                 obj: - 4 xb3 + 0 x1 - 3 xb5 + 0 yb3 + 0 yb4
                Subject To
                 r0_lhs: - 2 x1 >= -3
                 r0_rhs: - 2 x1 <= 9
                 r1: + 2 xb3 + 2 x1 + 2 xb5 = 2
                 yr2: + 1 xb5 + 6 yb3 <= 6
                 yr3: + 1 x1 - 1.5 yb3 <= 0
                 yr4: - 1 x1 - 2 yb3 <= 0
                 yr5: + 1 xb3 + 3 yb4 <= 3
                 yr6: - 1 xb3 + 6.5 yb4 <= 6.5
                 yr7: + 1 x1 - 1.5 yb4 <= 0
                 yr8: - 1 x1 - 2 yb4 <= 0
                Bounds
                 -8 <= xb3 <= 20000000
                 -2 <= x1 <= 4
                 0 <= xb5 <= 6
                Binaries
                 yb3 yb4
                End
                """;
        assertEquals(-4, optimum(model), 1e-6);
    }
}
