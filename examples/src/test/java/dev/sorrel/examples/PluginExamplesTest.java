package dev.sorrel.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.ComponentStatistics;
import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import org.junit.jupiter.api.Test;

/** Each example keeps the optimum under the known-solution guard, and is seen to do its work. */
class PluginExamplesTest {
    private static final Solver BARE = Solver.create().without("cuts", "heuristics");

    private static Result guarded(Solver solver, Model model) {
        Result expected = Solver.create().solve(model);
        Result result =
                solver.withKnownSolution(expected.values().orElseThrow()).solve(model);
        assertEquals(expected.objective().orElseThrow(), result.objective().orElseThrow(), 1e-6);
        return result;
    }

    private static long found(Result result, String name) {
        return result.statistics().stream()
                .filter(line -> line.name().equals(name))
                .mapToLong(ComponentStatistics::found)
                .sum();
    }

    @Test
    void gomoryCutsEnterTheLpInTheTree() {
        long inTree = 0;
        for (int seed = 0; seed < 4; seed++) {
            Result result = guarded(BARE.withPlugin(new TreeGomory()), new OrderedTour(7, seed).model);
            assertTrue(found(result, "cuts/tree-gomory") > 0);
            inTree += found(result, "cuts/tree");
        }
        assertTrue(inTree > 0);
    }

    @Test
    void theDiveFindsSolutions() {
        assertTrue(found(guarded(BARE.withPlugin(new UpwardDive()), SampleModels.auction()), "heuristics/upward-dive")
                > 0);
    }

    @Test
    void forbiddingSubtoursSavesIterations() {
        long without = 0;
        long with = 0;
        for (int seed = 0; seed < 4; seed++) {
            OrderedTour tour = new OrderedTour(9, seed);
            Result result = guarded(BARE.withPlugin(new NoSubtour(tour.arcs)), tour.model);
            assertTrue(found(result, "propagation/no-subtour") > 0);
            with += result.lpIterations();
            without += BARE.solve(tour.model).lpIterations();
        }
        assertTrue(with < without, with + " against " + without);
    }
}
