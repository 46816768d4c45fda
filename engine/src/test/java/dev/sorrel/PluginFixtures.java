package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.branching.BranchingRules;
import dev.sorrel.model.Model;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The models and the checks that the tests of plug-ins share. */
final class PluginFixtures {
    /** With no technique of its own that could find an optimum before the plug-in under test. */
    static final Solver BARE = Solver.create()
            .withBranching(BranchingRules.pseudocost())
            .without("presolve", "conflicts", "symmetry", "cuts", "heuristics", "hints");

    static final List<Model> MODELS = Stream.concat(
                    IntStream.rangeClosed(1, 27).filter(seed -> seed % 7 != 0).mapToObj(StructuredMilps::generate),
                    IntStream.range(0, 6).mapToObj(seed -> SmallMilps.knapsack(seed, 18)))
            .filter(model -> BARE.solve(model).status() == Status.OPTIMAL)
            .toList();

    static final List<Result> ANSWERS = MODELS.stream().map(BARE::solve).toList();

    private PluginFixtures() {}

    /** Solves one of the models under the known-solution guard, and requires its optimum. */
    static Result guarded(Solver solver, int model) {
        Result expected = ANSWERS.get(model);
        Result result =
                solver.withKnownSolution(expected.values().orElseThrow()).solve(MODELS.get(model));
        assertEquals(Status.OPTIMAL, result.status(), "model " + model + ": " + result);
        assertEquals(expected.objective().orElseThrow(), result.objective().orElseThrow(), 1e-5, "model " + model);
        return result;
    }

    /** What a line of the statistics counts over all the models. */
    static long foundInAll(Solver solver, String name) {
        return IntStream.range(0, MODELS.size())
                .mapToLong(model -> found(guarded(solver, model), name))
                .sum();
    }

    static long found(Result result, String name) {
        return result.statistics().stream()
                .filter(line -> line.name().equals(name))
                .mapToLong(ComponentStatistics::found)
                .sum();
    }

    static void assertSameSearch(Result first, Result second) {
        assertEquals(first.nodes(), second.nodes());
        assertEquals(first.lpIterations(), second.lpIterations());
    }
}
