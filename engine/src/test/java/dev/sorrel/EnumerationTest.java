package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.model.Model;
import dev.sorrel.search.NodeSelector;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** No rule, engine, cut, heuristic or propagation may change the optimum that enumeration finds. */
class EnumerationTest {
    private static final List<Model> MODELS =
            IntStream.range(0, 1500).mapToObj(SmallMilps::generate).toList();
    private static final double[] OPTIMA =
            MODELS.stream().mapToDouble(SmallMilps::enumerate).toArray();

    static Stream<Arguments> rulesAndEngines() {
        return Stream.of(
                        Named.of("rpb", BranchingRules.reliability()),
                        Named.of("pb", BranchingRules.pseudocost()),
                        Named.of("fsb", BranchingRules.fullStrong()),
                        Named.of("vhb", BranchingRules.vanillaHybrid(0.3)),
                        Named.of("mostinf", BranchingRules.mostInfeasible()),
                        Named.of("random", BranchingRules.random()))
                .flatMap(rule -> Stream.of(
                        Arguments.of(rule, Named.of("dual", LpEngine.dual()), 1500),
                        Arguments.of(rule, Named.of("ojalgo", LpEngine.ojAlgo()), 250)));
    }

    @ParameterizedTest
    @MethodSource("rulesAndEngines")
    void everyRuleAndEngine(BranchingRule rule, LpEngine engine, int models) {
        Solver solver = Solver.create().withBranching(rule).withLpEngine(engine);
        check(solver, models);
        Map<String, Long> found = check(solver.without("presolve", "cuts", "heuristics"), models);
        assertTrue(found.get("nodes") > 1.5 * models, "the models must branch: " + found);
    }

    @Test
    void everyNodeSelector() {
        for (NodeSelector selector : List.of(NodeSelector.bestEstimate(), NodeSelector.depthFirst())) {
            check(Solver.create().withNodeSelector(selector).without("cuts", "heuristics"), MODELS.size());
        }
    }

    static Stream<String> parts() {
        return Solver.components().stream().filter(name -> !name.startsWith("presolve/"));
    }

    /** With the others off, a part that cuts off the optimum is not covered up by a solution found earlier. */
    @ParameterizedTest
    @MethodSource("parts")
    void everyPartAlone(String part) {
        String needed = part.equals("cuts/implied-bound") ? "propagation/bounds" : part;
        String[] others = Solver.components().stream()
                .filter(name -> !name.equals(part) && !name.equals(needed) && !name.equals("cuts/root"))
                .toArray(String[]::new);
        Map<String, Long> found = check(Solver.create().without(others), MODELS.size());
        // The parts that need more structure than these models have are seen at work in GuardedSearchTest.
        if (part.matches("cuts/(clique|implied-bound|cover|mir|zero-half|gomory)|propagation/(bounds|reduced-cost)")) {
            assertTrue(found.get(part) > 10, part + " must have been at work: " + found);
        }
    }

    private static Map<String, Long> check(Solver solver, int models) {
        Map<String, Long> found = new HashMap<>();
        for (int seed = 0; seed < models; seed++) {
            Model model = MODELS.get(seed);
            Result result = solver.withSeed(seed).solve(model);
            double optimum = OPTIMA[seed];
            Status expected =
                    Double.isFinite(optimum) ? Status.OPTIMAL : optimum > 0 ? Status.INFEASIBLE : Status.UNBOUNDED;
            assertEquals(expected, result.status(), "seed " + seed);
            if (expected == Status.OPTIMAL) {
                assertEquals(model.sense().sign() * optimum, result.objective().orElseThrow(), 1e-5, "seed " + seed);
                assertEquals(Optional.empty(), model.check(result.values().orElseThrow()));
            }
            found.merge("nodes", result.nodes(), Long::sum);
            result.statistics().forEach(line -> found.merge(line.name(), line.found(), Long::sum));
        }
        return found;
    }
}
