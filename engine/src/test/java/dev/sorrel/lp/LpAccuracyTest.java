package dev.sorrel.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** An optimum holds in the user's own terms, also where large penalties magnify round-off. */
class LpAccuracyTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Demands that can all be met, each with a heavy penalty on its shortfall: the optimum is 0. */
    private static Model penalisedShortfalls(Random random, int rows) {
        ModelBuilder builder = Model.builder();
        double[] plan = new double[2 * rows];
        for (int j = 0; j < plan.length; j++) {
            plan[j] = 1000 * random.nextDouble();
            builder.addVariable(null, 0, 2000, 0, false);
        }
        for (int i = 0; i < rows; i++) {
            int row = builder.addRow(null, 0, 0);
            double demand = 0;
            for (int k = 0; k < 5; k++) {
                int j = random.nextInt(plan.length);
                double coefficient = Math.pow(10, 2 * random.nextDouble() - 1);
                builder.addTerm(row, j, coefficient);
                demand += coefficient * plan[j];
            }
            builder.addTerm(row, builder.addVariable(null, 0, INFINITY, 1e6, false), 1);
            builder.setRowLower(row, demand).setRowUpper(row, demand);
        }
        return builder.build();
    }

    @Test
    void penaltiesThatNeedNotBePaidAreNot() {
        for (int seed = 0; seed < 5; seed++) {
            Result result = Solver.create().solve(penalisedShortfalls(new Random(seed), 150));
            assertEquals(Status.OPTIMAL, result.status());
            assertEquals(0, result.objective().orElseThrow(), 1e-7, "seed " + seed);
        }
    }
}
