package dev.sorrel.instances;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.model.Model;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/** Sorrel against the optima that {@code benchmarks/run record-optima} took from SCIP. */
class RecordedOptimaTest {
    @ParameterizedTest(name = "{0}-{1}-{2}")
    @CsvFileSource(resources = "optima.tsv", delimiter = '\t', numLinesToSkip = 1)
    void findsTheOptimumThatScipFound(
            String family, String size, long seed, int variables, int rows, int nonzeros, double optimum) {
        Model model = Family.valueOf(family.toUpperCase(Locale.ROOT))
                .generate(Size.valueOf(size.toUpperCase(Locale.ROOT)), seed);
        assertEquals(
                List.of(variables, rows, nonzeros),
                List.of(model.variableCount(), model.rowCount(), model.rows().nonzeroCount()),
                "the generator has changed: run benchmarks/run record-optima");

        Result result = Solver.create().solve(model);

        double[] values = result.values().orElseThrow();
        double tolerance = 1e-6 + 1e-7 * Math.abs(optimum);
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(Optional.empty(), model.check(values));
        assertEquals(optimum, model.objective(values), tolerance);
        assertEquals(optimum, result.objective().orElseThrow(), tolerance);
        assertEquals(optimum, result.bound().orElseThrow(), tolerance);
    }
}
