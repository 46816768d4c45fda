package dev.sorrel.examples;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.ComponentStatistics;
import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.plugin.VariableImage;
import dev.sorrel.presolve.Presolver;
import dev.sorrel.presolve.PresolverContext;
import org.junit.jupiter.api.Test;

class DominatedCoversTest {
    private static final String NAME = "presolve/dominated-covers";
    private static final Solver SOLVER = Solver.create().withPlugin(new DominatedCovers());

    private static long dropped(Result result) {
        return result.statistics().stream()
                .filter(line -> line.name().equals(NAME))
                .mapToLong(ComponentStatistics::found)
                .sum();
    }

    private static void assertOptimal(Model model, Result result) {
        assertEquals(
                Solver.create().solve(model).objective().orElseThrow(),
                result.objective().orElseThrow(),
                1e-6);
    }

    /** Each of the 20 wide rows contains one of the 10 narrow ones. */
    @Test
    void theWideRowsGoAndTheOptimumStays() {
        Model model = DominatedCovers.ringRoad();
        Result result = SOLVER.without("presolve").solve(model);
        assertEquals(20, dropped(result));
        assertOptimal(model, result);
        assertEquals(0, dropped(SOLVER.with(NAME, "off").solve(model)));
    }

    /** After a restart the variables have other numbers, and the context still leads back to the user's. */
    @Test
    void presolversRunAgainAtEachRestart() {
        int[] presolves = {0};
        Presolver watcher = new Presolver() {
            @Override
            public String name() {
                return "watcher";
            }

            @Override
            public Presolver forSearch() {
                presolves[0]++;
                return this;
            }

            @Override
            public void presolve(PresolverContext context) {
                for (int j = 0; j < context.variables().original().variableCount(); j++) {
                    VariableImage image = context.variables().image(j);
                    if (image.fate() == VariableImage.Fate.KEPT) {
                        assertTrue(context.hasVariable(image.variable(0)));
                        assertEquals(-context.variables().original().cost(j), context.cost(image.variable(0)));
                        assertEquals(j, context.variables().originalVariable(image.variable(0)));
                    }
                }
            }
        };
        Result result = SOLVER.withPlugin(watcher)
                .without("presolve", "cuts")
                .with("presolve/fixed-columns", "default")
                .with("preset", "stress")
                .with("presolve/restart", "default")
                .solve(SampleModels.auction());
        assertOptimal(SampleModels.auction(), result);
        assertTrue(presolves[0] > 1, presolves[0] + " presolves");
    }
}
