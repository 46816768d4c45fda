package dev.sorrel.benchmarks.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class WarmUpTest {
    private static final WarmUp WARM_UP = new WarmUp(Family.KNAPSACK, Size.TINY, -3, 3, 5);

    private final List<String> names = new ArrayList<>();
    private final List<Double> limits = new ArrayList<>();

    private Contender claiming(AnswerStatus outcome, double secondsEach) {
        return (model, limit) -> {
            names.add(model.name());
            limits.add(limit);
            return SolverAnswer.without(outcome, secondsEach, "");
        };
    }

    @Test
    void aFastSolverGetsEveryInstanceOnce() {
        assertTrue(WARM_UP.run(claiming(AnswerStatus.OPTIMAL, 0.001)));
        assertEquals(List.of("knapsack-tiny--3", "knapsack-tiny--2", "knapsack-tiny--1"), names);
    }

    @Test
    void theSolvesShareTheTime() {
        assertTrue(WARM_UP.run(claiming(AnswerStatus.OPTIMAL, 3)));
        assertEquals(List.of(5.0, 2.0), limits);
    }

    @Test
    void aLimitOrAFailureEndsIt() {
        assertTrue(WARM_UP.run(claiming(AnswerStatus.LIMIT, 4.9)));
        assertFalse(WARM_UP.run(claiming(AnswerStatus.ERROR, 0)));
        assertEquals(List.of(5.0, 5.0), limits);
    }
}
