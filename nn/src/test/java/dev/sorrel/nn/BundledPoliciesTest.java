package dev.sorrel.nn;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.model.Model;
import java.util.Map;
import org.junit.jupiter.api.Test;

class BundledPoliciesTest {
    @Test
    void eachFamilyHasAPolicyThatSaysHowItWasMade() {
        for (Family family : Family.values()) {
            Map<String, String> made = Policy.bundled(family.id()).metadata();
            assertTrue(made.get("command").contains("--family " + family.id()), made.get("command"));
            assertTrue(Double.parseDouble(made.get("budget_seconds")) > 0);
        }
    }

    @Test
    void theyBranchToTheSameOptimaAsTheDefaultRule() {
        for (Family family : Family.values()) {
            Solver solver = Solver.create().without("cuts", "heuristics").withBranching(Policy.bundled(family.id()));
            long branched = 0;
            for (int seed = 0; seed < 3; seed++) {
                Model model = family.generate(Size.TINY, seed);
                double optimum = Solver.create().solve(model).objective().orElseThrow();
                Result result = solver.solve(model);
                assertEquals(Status.OPTIMAL, result.status());
                assertEquals(optimum, result.objective().orElseThrow(), 1e-6 * Math.abs(optimum));
                branched += result.nodes() - 1;
            }
            assertTrue(branched > 0, family.id());
        }
    }
}
