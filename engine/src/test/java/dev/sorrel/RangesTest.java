package dev.sorrel;

import static dev.sorrel.model.Expression.dot;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Ranges.Interval;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Variable;
import java.util.Random;
import java.util.function.DoubleFunction;
import org.junit.jupiter.api.Test;

class RangesTest {
    private int finiteEnds;

    /** Random data leave no degeneracy, so the optimum is linear in the number exactly within its range. */
    @Test
    void theOptimumBendsAtEachEndAndNotBefore() {
        for (int seed = 0; seed < 12; seed++) {
            Random random = new Random(seed * 7919L);
            ModelBuilder builder = Model.builder().sense(seed % 2 == 0 ? Sense.MINIMIZE : Sense.MAXIMIZE);
            Variable[] x = builder.variables(
                    "x", 5, name -> builder.continuous(name).between(-2, 3).cost(random.nextGaussian()));
            for (int i = 0; i < 4; i++) {
                Row row = builder.row("r", i).plus(dot(random.doubles(5, -1, 1).toArray(), x));
                row.between(i == 0 ? 0 : i == 1 ? -1e30 : -1, i == 0 ? 0 : i == 2 ? 1e30 : 1);
            }
            Model model = builder.build();
            Duals duals = Solver.create().solve(model).duals();
            Ranges ranges = duals.ranges();
            for (Variable each : x) {
                int j = each.index();
                check(
                        ranges.cost(each),
                        model.cost(j),
                        duals.objective(),
                        duals.value(j),
                        cost -> model.toBuilder().setCost(j, cost));
            }
            for (int row = 0; row < 4; row++) {
                int i = row;
                boolean upper = model.rowUpper(i) - duals.activity(i) < duals.activity(i) - model.rowLower(i);
                check(
                        ranges.side(i),
                        upper ? model.rowUpper(i) : model.rowLower(i),
                        duals.objective(),
                        duals.dual(i),
                        side -> model.toBuilder()
                                .setRowLower(i, upper && i > 0 ? model.rowLower(i) : side)
                                .setRowUpper(i, upper || i == 0 ? side : model.rowUpper(i)));
            }
        }
        assertTrue(finiteEnds > 100);
    }

    private void check(
            Interval range, double now, double objective, double slope, DoubleFunction<ModelBuilder> changed) {
        for (int direction = -1; direction <= 1; direction += 2) {
            double end = direction < 0 ? range.lower() : range.upper();
            double inside = Double.isFinite(end) ? end : now + 100 * direction;
            assertTrue(direction * (end - now) >= -1e-9);
            assertEquals(objective + slope * (inside - now), optimum(changed.apply(inside)), 1e-6);
            if (Double.isFinite(end)) {
                finiteEnds++;
                double beyond = end + 0.05 * direction;
                assertTrue(Math.abs(objective + slope * (beyond - now) - optimum(changed.apply(beyond))) > 1e-7);
            }
        }
    }

    private static double optimum(ModelBuilder builder) {
        return Solver.create().solve(builder.build()).objective().orElse(Double.POSITIVE_INFINITY);
    }
}
