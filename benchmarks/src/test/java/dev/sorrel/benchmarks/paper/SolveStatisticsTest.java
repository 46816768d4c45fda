package dev.sorrel.benchmarks.paper;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.nn.Comparison;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SolveStatisticsTest {
    private static SolveStatistics nodes(int... byInstance) {
        return new SolveStatistics(
                IntStream.range(0, byInstance.length)
                        .mapToObj(k -> Map.of("instance", "" + k, "status", "optimal", "nodes", "" + byInstance[k]))
                        .toList(),
                SolveStatistics.NODES);
    }

    @Test
    void ratioUsesTheInstancesThatBothHave() {
        Comparison.Ratio ratio = nodes(10, 70, 9999).over(nodes(30, 30)).orElseThrow();
        assertEquals(1, ratio.mean(), 1e-9);
        assertEquals(10 / 30.0, ratio.low(), 1e-9);
        assertEquals(70 / 30.0, ratio.high(), 1e-9);
        assertTrue(nodes(10).over(nodes()).isEmpty());
    }

    @Test
    void resamplingKeepsPairsTogether() {
        Comparison.Ratio ratio = nodes(5, 500, 50000).over(nodes(5, 500, 50000)).orElseThrow();
        assertEquals(1, ratio.low(), 1e-9);
        assertEquals(1, ratio.high(), 1e-9);
    }
}
