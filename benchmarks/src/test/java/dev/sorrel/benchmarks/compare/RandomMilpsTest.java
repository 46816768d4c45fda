package dev.sorrel.benchmarks.compare;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;

class RandomMilpsTest {
    @Test
    void aSeedFixesTheModelAndTheSettings() {
        Set<String> seen = new HashSet<>();
        for (int seed = 0; seed < 200; seed++) {
            String fingerprint = Fingerprint.of(RandomMilps.generate(seed));
            assertEquals(fingerprint, Fingerprint.of(RandomMilps.generate(seed)));
            assertEquals(CheckSettings.draw(seed, false), CheckSettings.draw(seed, false));
            assertTrue(seen.add(fingerprint));
        }
    }

    @Test
    void theBigMFormOfAStructuredModelHasItsOptimum() {
        int special = 0;
        for (int seed = 0; seed < 60; seed++) {
            Model model = StructuredModels.generate(seed);
            assertEquals(Fingerprint.of(model), Fingerprint.of(StructuredModels.generate(seed)));
            if (model.hasSpecialConstraints()) {
                BigMForm linear = new BigMForm(model);
                SolverAnswer direct =
                        linear.extend(SolverAnswer.of(() -> Solver.create().solve(model)));
                SolverAnswer byBigM = SolverAnswer.of(() -> Solver.create().solve(linear.model));
                assertFalse(linear.model.hasSpecialConstraints());
                assertEquals(direct.objective(), byBigM.objective(), 1e-5, model.name());
                assertTrue(direct.values() == null || Evidence.holds(linear.model, direct.values(), Evidence.PROMISED));
                special++;
            }
        }
        assertTrue(special >= 5, special + " models had special constraints");
    }

    @Test
    void shrinkingKeepsOnlyWhatTheFaultNeeds() {
        Predicate<Model> faulty = model -> model.rows().nonzeroCount() > 0;
        Model small = Shrinker.shrink(RandomMilps.generate(1), faulty, () -> false);
        assertEquals(
                List.of(1, 1, 1),
                List.of(small.variableCount(), small.rowCount(), small.rows().nonzeroCount()));
    }
}
