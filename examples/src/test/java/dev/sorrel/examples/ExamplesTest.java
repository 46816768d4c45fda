package dev.sorrel.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.SolverLog;
import dev.sorrel.Status;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.model.Model;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.SearchListener;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class ExamplesTest {
    /** With these parts off the search has a tree, whatever they would find. */
    private static final Solver BARE = Solver.create().without("presolve", "cuts", "heuristics");

    private static final Model AUCTION = SampleModels.auction();
    private static final double OPTIMUM =
            Solver.create().solve(AUCTION).objective().orElseThrow();

    private static List<String> printedBy(Consumer<String[]> main) {
        PrintStream out = System.out;
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        System.setOut(new PrintStream(bytes, true, StandardCharsets.UTF_8));
        try {
            main.accept(new String[0]);
        } finally {
            System.setOut(out);
        }
        return bytes.toString(StandardCharsets.UTF_8).lines().toList();
    }

    private static void assertOptimum(Result result) {
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(OPTIMUM, result.objective().orElseThrow(), 1e-6);
    }

    @Test
    void generatedColumnsReachTheBoundOfAllPatterns() {
        assertEquals(List.of("at least 165.58 rolls", "these patterns need 166"), printedBy(CuttingStock::main));
    }

    @Test
    void aHigherLoadCostsMore() {
        assertEquals(
                List.of(
                        "######## ..####.. ....###. ........ costs 79267",
                        "######## ..#####. ...##... ........ costs 79728"),
                printedBy(UnitCommitment::main));
    }

    @Test
    void theRosterRefusesOneOfThreeWishesForTheSameDay() {
        assertEquals(
                "1 wish refused; nights differ by 1",
                printedBy(StaffRoster::main).get(0));
    }

    @Test
    void resourcesGetTheirPrices() {
        assertEquals(
                List.of(
                        "wood: price 1.00, 0 to spare",
                        "hours: price 4.00, 0 to spare",
                        "storage: price 0.00, 12 to spare",
                        "a stool changes the profit by -7.00"),
                printedBy(ShadowPrices::main));
    }

    @Test
    void theImpossiblePlanIsExplained() {
        assertEquals(
                List.of("infeasible, and each of these is needed:", "ROW hours", "ROW sets", "LOWER_BOUND tables"),
                printedBy(WhyInfeasible::main));
    }

    @Test
    void bothModellingStylesFindThePlan() {
        assertEquals(List.of("optimal 2160.0", "32.0 chairs, 9.0 tables"), printedBy(BuildAndSolve::main));
        List<String> lines = printedBy(FromOjAlgo::main);
        assertEquals(List.of("OPTIMAL 2160.0", "32 chairs, 9 tables"), lines.subList(lines.size() - 2, lines.size()));
    }

    @Test
    void everyProgramPrintsTheOptimum() {
        List<Consumer<String[]>> programs = List.of(
                CostliestRule::main,
                BreadthFirst::main,
                RoundDown::main,
                FateCounter::main,
                CountingEngine::main,
                ManySolves::main,
                ManyThreads::main,
                StartFromPlan::main,
                StepByStep::main);
        for (Consumer<String[]> program : programs) {
            String[] words = printedBy(program).get(0).split(" ");
            assertEquals("optimal", words[0]);
            assertEquals(OPTIMUM, Double.parseDouble(words[1]), 1e-6);
        }
        assertTrue(printedBy(HalvedRows::main).get(0).startsWith("optimal 9.0"));
    }

    @Test
    void theRuleIsRegisteredAndDecides() {
        BranchingRule rule = ServiceLoader.load(BranchingRule.class).findFirst().orElseThrow();
        assertEquals("costliest", rule.name());
        List<Double> shortfalls = new ArrayList<>();
        assertOptimum(BARE.withBranching(rule)
                .withListener(new SearchListener() {
                    @Override
                    public void branching(NodeState state, int variable) {
                        Model model = state.problem().model();
                        double lowest = Arrays.stream(state.candidates())
                                .mapToDouble(model::cost)
                                .min()
                                .orElseThrow();
                        shortfalls.add(model.cost(variable) - lowest);
                    }
                })
                .solve(AUCTION));
        assertEquals(Set.of(0.0), Set.copyOf(shortfalls));
    }

    @Test
    void theSelectorGoesLevelByLevel() {
        List<Integer> depths = new ArrayList<>();
        assertOptimum(BARE.withNodeSelector(new BreadthFirst())
                .withBranching(state -> {
                    depths.add(state.node().depth());
                    return state.candidates()[0];
                })
                .solve(AUCTION));
        assertTrue(depths.size() > 3);
        assertEquals(depths.stream().sorted().toList(), depths);
    }

    @Test
    void theHeuristicFindsASolution() {
        List<String> log = new ArrayList<>();
        assertOptimum(BARE.withHeuristic(new RoundDown())
                .withListener(new SolverLog(log::add))
                .solve(AUCTION));
        assertTrue(log.stream().anyMatch(line -> line.matches(".*\\* .*round-down")), log::toString);
    }

    @Test
    void theSeparatorClosesTheGapAtTheRoot() {
        String[] builtIn = Solver.components().toArray(String[]::new);
        Solver solver = Solver.create().without(builtIn).withBranching(new CostliestRule());
        Result result = solver.withSeparator(new HalvedRows()).solve(SampleModels.oddKnapsack());
        assertEquals(9, result.objective().orElseThrow(), 1e-9);
        assertEquals(1, result.nodes());
        assertTrue(solver.solve(SampleModels.oddKnapsack()).nodes() > 1);
    }

    @Test
    void theListenerSeesAWholeBinaryTree() {
        FateCounter counter = new FateCounter();
        assertOptimum(
                BARE.withBranching(new CostliestRule()).withListener(counter).solve(AUCTION));
        int all = counter.counts().values().stream().mapToInt(Integer::intValue).sum();
        assertEquals(2 * counter.counts().get(NodeOutcome.BRANCHED) + 1, all);
    }

    @Test
    void theEngineSolvesEveryNode() {
        CountingEngine engine = new CountingEngine(LpEngine.dual());
        Result result = BARE.withLpEngine(engine).solve(AUCTION);
        assertOptimum(result);
        assertTrue(engine.solves() >= result.nodes());
    }

    @Test
    void concurrentSolvesGiveTheSameTree() {
        Result alone = BARE.solve(AUCTION);
        for (Result result : ManySolves.solveAtOnce(BARE, Collections.nCopies(6, AUCTION))) {
            assertOptimum(result);
            assertEquals(alone.lpIterations(), result.lpIterations());
        }
    }

    @Test
    void aCancelledSolveKeepsItsSolution() {
        Result result = ManySolves.firstSolution(BARE.withHeuristic(new RoundDown()), AUCTION);
        assertEquals(Status.INTERRUPTED, result.status());
        assertEquals(Optional.empty(), AUCTION.check(result.values().orElseThrow()));
    }

    @Test
    void steppingMatchesTheSameRule() {
        Result stepped = StepByStep.solve(BARE, AUCTION);
        assertOptimum(stepped);
        assertEquals(
                BARE.withBranching(state -> state.candidates()[0])
                        .solve(AUCTION)
                        .nodes(),
                stepped.nodes());
    }

    @Test
    void specialConstraintsAreEnforced() {
        assertEquals(List.of("optimal 225", "80 from the large kiln, 10 bought"), printedBy(Kilns::main));
        assertEquals(List.of("optimal 800", "100 tonnes"), printedBy(BulkDiscount::main));
    }

    @Test
    void theSalesmanMakesOneTour() {
        List<String> lines = printedBy(Salesman::main);
        assertTrue(lines.get(0).startsWith("optimal "), lines.get(0));
        assertEquals("30 cities in one tour", lines.get(1));
    }
}
