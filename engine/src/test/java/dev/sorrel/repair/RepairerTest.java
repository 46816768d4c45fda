package dev.sorrel.repair;

import static dev.sorrel.model.Expression.dot;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Status;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Variable;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RepairerTest {
    private static final double[] COSTS = {3, 1, 1, Double.POSITIVE_INFINITY};

    @Test
    void theLeastViolationAndThenTheBestObjectiveAgreeWithEnumeration() {
        Repairer repairer = Repairer.create().withRowCost("r[0]", 3).keep("?[3*");
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed * 7919L);
            ModelBuilder builder = Model.builder()
                    .sense(seed % 2 == 0 ? Sense.MINIMIZE : Sense.MAXIMIZE)
                    .offset(2);
            Variable[] x = builder.variables(
                    "x", 3, name -> builder.integer(name).atMost(3).cost(random.nextInt(7) - 3));
            for (int i = 0; i < COSTS.length; i++) {
                int lower = random.nextInt(8) - 2;
                builder.row("r", i)
                        .plus(dot(random.ints(3, -2, 3).asDoubleStream().toArray(), x))
                        .between(lower, lower + random.nextInt(4) - 1);
            }
            Model model = builder.build();
            double[] best = bestByEnumeration(model);
            Repair repair = repairer.repair(model);
            assertEquals(Double.isFinite(best[0]) ? Status.OPTIMAL : Status.INFEASIBLE, repair.status());
            if (repair.status() == Status.OPTIMAL) {
                assertEquals(best[0], repair.violation().orElseThrow(), 1e-6, "seed " + seed);
                assertEquals(best[1], model.sense().sign() * repair.objective().orElseThrow(), 1e-6, "seed " + seed);
                assertEquals(
                        Optional.empty(),
                        repair.model().orElseThrow().check(repair.values().orElseThrow()));
            }
        }
    }

    private static double[] bestByEnumeration(Model model) {
        double[] best = {Double.POSITIVE_INFINITY, 0};
        for (int code = 0; code < 64; code++) {
            double[] point = {code % 4, code / 4 % 4, code / 16};
            double violation = 0;
            for (int i = 0; i < COSTS.length; i++) {
                double activity = model.rows().dot(i, point);
                double excess = Math.max(0, model.rowLower(i) - activity) + Math.max(0, activity - model.rowUpper(i));
                violation += excess == 0 ? 0 : COSTS[i] * excess;
            }
            double loss = model.sense().sign() * model.objective(point);
            if (violation < best[0] || violation == best[0] && loss < best[1]) {
                best = new double[] {violation, loss};
            }
        }
        return best;
    }

    @Test
    void boundsMoveOnlyOnRequestAndAnUnboundedObjectiveKeepsThePlan() {
        ModelBuilder builder = Model.builder();
        Variable stock = builder.continuous("stock").atMost(4);
        builder.continuous("gain").cost(-1);
        builder.row("demand").plus(stock).atLeast(10);
        Model model = builder.build();
        assertEquals(
                List.of(new Change(Change.Kind.ROW, 0, "demand", 10, 4)),
                Repairer.create().repair(model).changes());
        Repair repair = Repairer.create().withBoundCost("st*", 0.5).repair(model);
        assertEquals(Status.UNBOUNDED, repair.status());
        assertEquals(List.of(new Change(Change.Kind.BOUND, 0, "stock", 4, 10)), repair.changes());
        assertEquals(3, repair.violation().orElseThrow(), 1e-9);
        assertThrows(
                IllegalArgumentException.class,
                () -> Repairer.create().keep("dem").repair(model));
    }

    @Test
    void patternsMatchWholeNames() {
        assertTrue(new CostRule("*a*b?", true, true, 1).matches("xaabab1"));
        assertTrue(new CostRule("ramp[7,*]", true, true, 1).matches("ramp[7,10]"));
        assertFalse(new CostRule("*a*b?", true, true, 1).matches("xaabab"));
    }
}
