package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class HintsTest {
    private static Model series(int seed, boolean reversed) {
        return series(seed, reversed, 4, 30);
    }

    /** A knapsack with several constraints, whose profits vary a little with the seed. */
    private static Model series(int seed, boolean reversed, int limits, int items) {
        Random shared = new Random(7);
        Random own = new Random(seed);

        double[] profits = new double[items];
        int[][] weights = new int[limits][items];
        Arrays.setAll(profits, j -> 200 + shared.nextInt(300) + own.nextInt(20));
        for (int[] row : weights) {
            Arrays.setAll(row, j -> 5 + shared.nextInt(60));
        }
        ModelBuilder builder = Model.builder().maximize();
        for (int i = 0; i < weights.length; i++) {
            builder.addRow("limit" + i, Double.NEGATIVE_INFINITY, 400);
        }
        for (int k = 0; k < items; k++) {
            int item = reversed ? items - 1 - k : k;
            int j = builder.addVariable("item" + item, 0, 1, profits[item], true);
            for (int i = 0; i < weights.length; i++) {
                builder.addTerm(i, j, weights[i][item]);
            }
        }
        return builder.build();
    }

    static List<Hint> arbitrary(Model model, Random random) {
        Supplier<Hint.Branch> branch =
                () -> new Hint.Branch(Math.pow(10, random.nextInt(40) - 20), random.nextInt(50), random.nextInt(20));
        List<Hint> hints = new ArrayList<>(List.of(new Hint("of another model", branch.get(), branch.get(), 1, 1)));
        for (int j = 0; j < model.variableCount(); j++) {
            double value = random.nextInt(10) == 0 ? 1e30 : random.nextInt(5) - 1.5 * random.nextInt(2);
            hints.add(new Hint(
                    model.variableName(j),
                    branch.get(),
                    branch.get(),
                    value,
                    random.nextBoolean() ? 1 : random.nextDouble()));
        }
        return hints;
    }

    @Test
    void likelyValuesAreFoundByNameAndSearchedFirst() {
        Result earlier = Solver.create().solve(series(1, false));
        Solver rootOnly = Solver.create()
                .without("heuristics", "cuts", "presolve", "branching")
                .withNodeLimit(1);
        assertEquals(OptionalDouble.empty(), rootOnly.solve(series(1, true)).objective());
        assertEquals(
                earlier.objective(),
                rootOnly.withHints(earlier.hints()).solve(series(1, true)).objective());
        assertEquals(
                OptionalDouble.empty(),
                rootOnly.withHints(earlier.hints())
                        .without("hints/values")
                        .solve(series(1, true))
                        .objective());
    }

    @Test
    void pseudocostsStartFromTheHintsAndAreNotHandedOnAsObservations() {
        Model model = series(2, false);
        Hint.Branch assumed = new Hint.Branch(1e6, 3, 100);
        List<Hint> hints = IntStream.range(0, model.variableCount())
                .mapToObj(j -> new Hint(model.variableName(j), assumed, assumed, 0, 0))
                .toList();
        List<Double> firstGains = new ArrayList<>();
        Result result = Solver.create()
                .without("heuristics", "cuts", "presolve")
                .withHints(hints)
                .withBranching(state -> {
                    firstGains.add(state.pseudocosts().unitGain(state.candidates()[0], true));
                    return state.candidates()[0];
                })
                .withNodeLimit(200)
                .solve(model);
        assertEquals(1e6, firstGains.get(0));
        List<Hint.Branch> seen = result.hints().stream()
                .map(Hint::up)
                .filter(branch -> branch.observations() > 0)
                .toList();
        assertFalse(seen.isEmpty());
        assertTrue(seen.stream().allMatch(branch -> branch.unitGain() < 1e5), seen.toString());
    }

    @Test
    void numbersThatNoHintCanHoldAreRefused() {
        assertThrows(IllegalArgumentException.class, () -> new Hint.Branch(Double.NaN, 0, 1));
        assertThrows(
                IllegalArgumentException.class, () -> new Hint("x", Hint.Branch.UNKNOWN, Hint.Branch.UNKNOWN, 0, 2));
    }

    @Test
    void eachChoiceOfBranchingAndSearchChangesTheTreeAndNotTheOptimum() {
        Solver bare = Solver.create().without("cuts", "heuristics");
        Model model = series(3, false, 20, 22);
        Result usual = bare.solve(model);
        for (SolverSetting setting : Solver.settings()) {
            if (setting.name().matches("(branching|search)/.*")) {
                Set<Long> iterations = new HashSet<>();
                for (String value : setting.values()) {
                    Result result = bare.with(setting.name(), value).solve(model);
                    assertEquals(usual.objective(), result.objective(), setting.name() + "=" + value);
                    iterations.add(result.lpIterations());
                }
                assertTrue(iterations.size() > 1, setting.name());
            }
        }
    }
}
