package dev.sorrel.benchmarks.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RaceTest {
    @Test
    void eachProgramsReportIsRead() {
        Map<String, String> reports = Map.of(
                "sorrel",
                        "{\"status\":\"time_limit\",\"objective\":-1.5E7,\"bound\":null,\"nodes\":12,\"seconds\":2.5}",
                "highs",
                        "  Status   Time limit reached\n  Primal bound  -15000000\n"
                                + "  Dual bound  -inf\n  Timing  2.50\n  Nodes  12\n",
                "scip",
                        "SCIP Status : [time limit reached]\nSolving Time (sec) : 2.50\nSolving Nodes : 12\n"
                                + "Primal Bound : -1.5e+07 (3 solutions)\nDual Bound : -1.0e+20\n");
        reports.forEach((name, report) -> {
            assertEquals(
                    new SolverAnswer(AnswerStatus.LIMIT, -1.5e7, Double.NaN, 12, 2.5, null, ""),
                    SolverProgram.parse(name).read(report, 9));
            assertEquals(
                    AnswerStatus.ERROR, SolverProgram.parse(name).read("", 9).outcome());
        });
        assertThrows(IllegalArgumentException.class, () -> SolverProgram.parse("sorrel<b>=./sorrel"));
    }

    @Test
    void theProfileNeverCountsAnUnsolvedModel() {
        double never = Double.POSITIVE_INFINITY;
        PerformanceProfile profile = new PerformanceProfile(
                Map.of("a", List.of(0.9, 2.9, never, never), "b", List.of(1.9, 0.9, 5.0, never)));
        assertEquals(
                List.of(0.25, 0.5, 0.5, 0.75),
                List.of(profile.share("a", 1), profile.share("a", 64), profile.share("b", 1), profile.share("b", 2.1)));
    }
}
