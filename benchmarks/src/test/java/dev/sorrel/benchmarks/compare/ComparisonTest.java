package dev.sorrel.benchmarks.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Variable;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
    private static final Model MODEL = RandomMilps.generate(1);

    @TempDir
    Path folder;

    private int solves;

    private static SolverAnswer answer(AnswerStatus outcome, double objective, long nodes, double seconds) {
        return new SolverAnswer(outcome, objective, Double.NaN, nodes, seconds, null, "");
    }

    private Contender claiming(double optimum) {
        return (model, seconds) -> {
            solves++;
            return answer(AnswerStatus.OPTIMAL, optimum, 3, 0.5);
        };
    }

    private boolean compare(Path csv, Model model, double limit, double secondOptimum) throws IOException {
        SolverComparison comparison = new SolverComparison(
                Map.of("a", claiming(7), "b", claiming(secondOptimum)),
                limit,
                null,
                new ResultsFile(csv),
                new PrintStream(OutputStream.nullOutputStream()));
        comparison.run("=a,\"b\".lp", model);
        return comparison.finish();
    }

    @Test
    void failsOnDifferentOptimaStoredOnesIncluded() throws IOException {
        Path csv = folder.resolve("rows.csv");
        assertTrue(compare(null, MODEL, 5, 7 + 1e-9));
        assertFalse(compare(csv, MODEL, 5, 7.001));
        assertFalse(compare(csv, MODEL, 5, 7));
    }

    @Test
    void resumesOnlyTheSameModelUnderTheSameLimit() throws IOException {
        Path csv = folder.resolve("rows.csv");
        compare(csv, MODEL, 5, 7);
        Files.writeString(csv, "\"half a ro", StandardOpenOption.APPEND);
        compare(csv, MODEL, 5, 7);
        assertEquals(2, solves);
        compare(csv, MODEL, 6, 7);
        compare(csv, RandomMilps.generate(2), 5, 7);
        assertEquals(6, solves);
        assertEquals(7, Files.readAllLines(csv).size());
        assertTrue(Files.readAllLines(csv).get(1).startsWith("\"'=a,\"\"b\"\".lp\","));
    }

    @Test
    void leavesAForeignFileAlone() throws IOException {
        Path csv = Files.writeString(folder.resolve("other.csv"), "a,b\n1,2");
        assertThrows(IOException.class, () -> new ResultsFile(csv));
        assertEquals("a,b\n1,2", Files.readString(csv));
    }

    @Test
    void meansAreShiftedAndAFailureCostsTheLimit() {
        Summary summary = new Summary(8);
        summary.add("a", answer(AnswerStatus.OPTIMAL, 1, 0, 3));
        summary.add("a", answer(AnswerStatus.ERROR, Double.NaN, 30, 0.1));
        assertEquals(5, summary.seconds("a"), 1e-12);
        assertEquals(10, summary.nodes("a"), 1e-12);
    }

    @Test
    void ojAlgoAnswersFromItsOwnProcess() {
        ModelBuilder model = Model.builder().maximize().offset(100);
        Variable x = model.integer("x").cost(5);
        Variable y = model.binary("y").cost(4);
        model.row("weight").plus(3, x).plus(2, y).atMost(7);
        try (OjAlgoMip ojAlgo = new OjAlgoMip()) {
            SolverAnswer answer = ojAlgo.solve(model.build(), 600);
            assertEquals(AnswerStatus.OPTIMAL, answer.outcome());
            assertEquals(110, answer.objective(), 1e-9);
        }
    }
}
