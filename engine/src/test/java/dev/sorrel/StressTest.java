package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.branching.BranchingRules;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import dev.sorrel.model.Variable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

/**
 * Forced restarts, independent parts and sub-MIPs keep the optimum that plain branch and bound finds, under the
 * known-solution guard. Set {@code stress.models} for a longer run.
 */
class StressTest {
    private static final int MODELS = Integer.getInteger("stress.models", 40);
    private static final Solver PLAIN = Solver.create()
            .withBranching(BranchingRules.pseudocost())
            .without("presolve", "propagation", "conflicts", "symmetry", "cuts", "heuristics");
    private static final Solver STRESSED = Solver.create().with("preset", "stress");

    /** Returns what each technique found in all. */
    private static Map<String, Long> check(IntFunction<Model> generator, int models) {
        Map<String, Long> found = new HashMap<>();
        for (int seed = 0; seed < models; seed++) {
            Model model = generator.apply(seed);
            Result expected = PLAIN.solve(model);
            Solver solver = seed % 3 == 0 ? STRESSED.without("cuts") : STRESSED;
            Solver guarded = expected.values().map(solver::withKnownSolution).orElse(solver);
            Result result = assertDoesNotThrow(() -> guarded.solve(model), "seed " + seed);
            assertEquals(expected.status(), result.status(), "seed " + seed);
            assertEquals(expected.objective().orElse(0), result.objective().orElse(0), 1e-5, "seed " + seed);
            result.statistics().forEach(line -> found.merge(line.name(), line.found(), Long::sum));
        }
        return found;
    }

    @Test
    void structuredModelsKeepTheirOptima() {
        Map<String, Long> found = check(StructuredMilps::generate, MODELS);
        assertTrue(
                found.get("presolve/restart") > MODELS / 2 && found.get("presolve/components") > 2, found.toString());
    }

    @Test
    void unitCommitmentsKeepTheirOptima() {
        Map<String, Long> found = check(StressTest::unitCommitment, 2 * MODELS);
        assertTrue(
                found.get("presolve/restart") > MODELS && found.get("presolve/implied-integers") > MODELS,
                found.toString());
    }

    /** The start-up variables are continuous, and only equations make them integral. */
    private static Model unitCommitment(int seed) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L);
        ModelBuilder builder = Model.builder();
        Row[] load = new Row[4];
        Arrays.setAll(
                load,
                t -> builder.row(null).plus(builder.continuous(null).cost(50)).equalTo(10.5 + random.nextInt(70)));
        for (int unit = 0; unit < 3; unit++) {
            int[] data = random.ints(5, 0, 30).toArray();
            Variable[] on = new Variable[load.length];
            Variable[] start = new Variable[load.length];
            for (int t = 0; t < load.length; t++) {
                on[t] = builder.binary(null).cost(5 + data[0]);
                start[t] = builder.continuous(null).atMost(1).cost(15 + data[1]);
                Variable power = builder.continuous(null).cost(1 + data[2] / 10.0);
                load[t].plus(power);
                builder.row(null).plus(power).plus(-20.5 - data[3], on[t]).atMost(0);
                builder.row(null).plus(power).plus(-4 - data[4] / 3.0, on[t]).atLeast(0);
                Row started = builder.row(null).plus(start[t]).plus(-1, on[t]).atLeast(0);
                Row staysOn = builder.row(null).plus(start[t]).plus(-1, on[t]).atMost(0);
                if (t > 0) {
                    started.plus(on[t - 1]);
                    staysOn.plus(start[t - 1]);
                }
            }
        }
        return builder.build();
    }
}
