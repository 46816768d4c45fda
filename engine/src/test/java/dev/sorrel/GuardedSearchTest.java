package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.cuts.Cut;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.model.Model;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every technique under the known-solution guard. Set {@code guarded.models} for a longer run. */
class GuardedSearchTest {
    private static final Solver PLAIN = Solver.create()
            .withBranching(BranchingRules.pseudocost())
            .without("presolve", "propagation", "conflicts", "symmetry", "cuts", "heuristics");
    private static final List<Model> MODELS = IntStream.range(0, Integer.getInteger("guarded.models", 180))
            .mapToObj(StructuredMilps::generate)
            .toList();
    private static final List<Result> ANSWERS =
            MODELS.stream().map(PLAIN::solve).toList();

    /** Returns what each part found in all. */
    private static Map<String, Long> check(Solver solver, int models) {
        return check(seed -> solver, models);
    }

    private static Map<String, Long> check(IntFunction<Solver> solvers, int models) {
        Map<String, Long> found = new HashMap<>();
        for (int seed = 0; seed < models; seed++) {
            Solver solver = solvers.apply(seed);
            Result expected = ANSWERS.get(seed);
            Solver guarded = expected.values()
                    .map(solver::withKnownSolution)
                    .orElse(solver)
                    .withSeed(seed);
            Model model = MODELS.get(seed);
            Result result = Assertions.assertDoesNotThrow(() -> guarded.solve(model), "seed " + seed);
            assertEquals(expected.status(), result.status(), "seed " + seed);
            assertEquals(expected.objective().orElse(0), result.objective().orElse(0), 1e-5, "seed " + seed);
            result.statistics().forEach(line -> found.merge(line.name(), line.found(), Long::sum));
        }
        return found;
    }

    static Stream<String> inferences() {
        return Solver.components().stream()
                .filter(part -> part.matches("(cuts|conflicts|symmetry)/.*|presolve/components"))
                .filter(part -> !part.equals("cuts/root"));
    }

    /** With no heuristic to find the optimum early, the guard watches to the end. */
    @ParameterizedTest
    @MethodSource("inferences")
    void eachInferenceKeepsTheOptimumAndIsAtWork(String part) {
        Solver solver = PLAIN.with("propagation", "default")
                .with("cuts/root", "default")
                .with(part, "default");
        solver = part.equals("cuts/tree") ? solver.with("cuts", "high") : solver;
        Map<String, Long> found = check(solver, MODELS.size());
        assertTrue(found.get(part) > 10, part + " must have been at work: " + found);
        assertTrue(found.get("guard") > MODELS.size() / 2, "the guard must have watched: " + found);
    }

    @Test
    void allTogetherKeepTheOptimum() {
        check(Solver.create(), MODELS.size());
        check(Solver.create().without("heuristics"), MODELS.size());
        check(Solver.create().without("heuristics", "presolve").with("cuts", "high"), MODELS.size());
        check(Solver.create().with("preset", "paper"), MODELS.size());
        check(Solver.create().withLpEngine(LpEngine.ojAlgo()), MODELS.size() / 10);
    }

    @Test
    void wrongHintsAndAnyChoicesKeepTheOptimum() {
        Map<String, Long> found = check(
                seed -> {
                    Random random = new Random(seed);
                    Solver solver = Solver.create()
                            .without("heuristics")
                            .withHints(HintsTest.arbitrary(MODELS.get(seed), random));
                    for (SolverSetting setting : Solver.settings()) {
                        if (setting.name().matches("(branching|search)/.*|cuts/patience|hints/pseudocosts")) {
                            solver = solver.with(
                                    setting.name(),
                                    setting.values()
                                            .get(random.nextInt(setting.values().size())));
                        }
                    }
                    return solver;
                },
                MODELS.size());
        assertTrue(found.get("hints/values") > 10, "the likely values must have been searched: " + found);
    }

    @Test
    void theGuardNamesACutThatLosesTheOptimum() {
        Model model = SmallMilps.knapsack(1, 30);
        double[] best = Solver.create().solve(model).values().orElseThrow();
        int taken = IntStream.range(0, best.length)
                .filter(j -> best[j] == 1)
                .findFirst()
                .orElseThrow();
        Solver faulty = PLAIN.withKnownSolution(best)
                .withSeparator((state, offer) -> offer.accept(new Cut(new int[] {taken}, new double[] {1}, 0)));
        Exception e = assertThrows(IllegalStateException.class, () -> faulty.solve(model));
        assertTrue(e.getMessage().startsWith("cuts/custom loses the known solution"), e.getMessage());
    }

    @Test
    void theBoundNeverMovesBackThroughRestarts() {
        int[] trees = {0};
        double[] bound = {Double.POSITIVE_INFINITY};
        Set<Problem> problems = new HashSet<>();
        SearchListener watcher = new SearchListener() {
            @Override
            public void treeStarted(Problem problem) {
                trees[0]++;
            }

            @Override
            public void rootLpSolved(Problem problem, SearchProgress progress) {
                nodeClosed(null, progress);
            }

            @Override
            public void nodeClosed(Node node, SearchProgress progress) {
                assertTrue(progress.dualBound() <= bound[0]);
                bound[0] = progress.dualBound();
            }
        };
        BranchingRule rule = new BranchingRule() {
            @Override
            public int select(NodeState state) {
                throw new AssertionError("only the rule of a search is asked");
            }

            @Override
            public BranchingRule forSearch(Problem problem) {
                problems.add(problem);
                return state -> {
                    assertSame(problem, state.problem());
                    return BranchingRules.reliability().select(state);
                };
            }
        };
        Model model = SmallMilps.knapsack(1, 240);
        Solver.create()
                .withListener(watcher)
                .withBranching(rule)
                .withNodeLimit(3000)
                .solve(model);
        assertTrue(trees[0] > 1, "the search must restart");
        assertEquals(trees[0], problems.size());

        trees[0] = 0;
        bound[0] = Double.POSITIVE_INFINITY;
        Solver.create()
                .with("preset", "paper")
                .withListener(watcher)
                .withNodeLimit(3000)
                .solve(model);
        assertEquals(1, trees[0]);
    }
}
