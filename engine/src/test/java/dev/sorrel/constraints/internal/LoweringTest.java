package dev.sorrel.constraints.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Variable;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LoweringTest {
    private static final int TRIALS = Integer.getInteger("lowering.trials", 150);
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static Consumer<ModelBuilder> fixing(Lowering lowering, int binary, int value) {
        return builder -> {
            DisjunctiveModels.within(binary, value, value).accept(builder);
            for (Switch each : lowering.switches()) {
                if (each.binary() == binary && each.value() == (value == 1)) {
                    double lower = each.upper() ? -INFINITY : each.bound();
                    DisjunctiveModels.within(each.column(), lower, each.upper() ? each.bound() : INFINITY)
                            .accept(builder);
                }
            }
        };
    }

    private static void assertLifts(Lowering lowering, double[] solution, String message) {
        double[] point = lowering.lift(solution);
        assertEquals(Optional.empty(), lowering.model().check(point), message);
        for (Switch each : lowering.switches()) {
            double excess = (each.upper() ? 1 : -1) * (point[each.column()] - each.bound());
            assertFalse(point[each.binary()] == (each.value() ? 1 : 0) && excess > 1e-6, message);
        }
    }

    @Test
    void theLoweringHasTheSolutionsOfTheModel() {
        int solved = 0;
        int switched = 0;
        for (int seed = 0; seed < TRIALS; seed++) {
            String message = "seed " + seed;
            Model model = DisjunctiveModels.random(seed);
            Lowering lowering = Lowering.of(model);
            Model plain = lowering.model();
            double expected = DisjunctiveModels.optimum(model, point -> assertLifts(lowering, point, message));
            List<List<Consumer<ModelBuilder>>> choices = lowering.switches().stream()
                    .map(Switch::binary)
                    .distinct()
                    .map(binary -> List.of(fixing(lowering, binary, 0), fixing(lowering, binary, 1)))
                    .toList();
            double found = DisjunctiveModels.best(
                    plain,
                    choices,
                    point -> assertEquals(Optional.empty(), model.check(lowering.project(point)), message));
            assertEquals(expected, found, Double.isFinite(expected) ? 1e-5 + 1e-9 * Math.abs(expected) : 0, message);
            assertFalse(plain.hasSpecialConstraints());
            for (int j = model.variableCount(); j < plain.variableCount(); j++) {
                assertEquals(j, plain.variableIndex(plain.variableName(j)).orElseThrow(), message);
            }
            solved += Double.isFinite(expected) ? 1 : 0;
            switched += choices.isEmpty() ? 0 : 1;
        }
        assertTrue(solved > TRIALS / 2 && switched > TRIALS / 5, solved + " solved, " + switched + " with switches");
    }

    private static Lowering shipping(double capacity) {
        ModelBuilder builder = Model.builder();
        Variable open = builder.binary("open");
        Variable ship = builder.continuous("ship");
        builder.row("dock").plus(2, ship).plus(builder.continuous("other")).atMost(2 * capacity);
        builder.indicator("shut", open, false).plus(ship).atMost(0);
        return Lowering.of(builder.build());
    }

    @Test
    void theSizeOfTheImpliedBoundChoosesBetweenRowAndSwitch() {
        List<Switch> shut = List.of(new Switch(0, false, 1, true, 0));
        assertEquals(List.of(), shipping(35).switches());
        assertEquals(-35, shipping(35).model().rows().dot(1, new double[] {1, 0, 0}));
        assertEquals(shut, shipping(1e6).switches());
        assertEquals(2, shipping(1e6).model().rowCount());
        assertEquals(shut, shipping(1e9).switches());
        assertEquals(1, shipping(1e9).model().rowCount());
    }

    @Test
    void aSetOfBinariesIsOneRow() {
        ModelBuilder builder = Model.builder();
        builder.sos1("one", builder.binary("a"), builder.binary("b"), builder.binary("c"));
        Model plain = Lowering.of(builder.build()).model();
        assertEquals(List.of(3, 1), List.of(plain.variableCount(), plain.rowCount()));
        assertSame(plain, Lowering.of(plain).model());
    }

    @Test
    void aPiecewiseFunctionNeedsNoSwitchAndTakesItsValues() {
        double[] xs = {-2, 0, 1, 1, 4};
        double[] ys = {3, -1, 5, 8, 2};
        double[][] expected = {{-1, 1, 1}, {0.5, 2, 2}, {1, 5, 8}, {3, 4, 4}};
        for (double[] each : expected) {
            IntStream.of(1, -1).forEach(sign -> {
                ModelBuilder builder = Model.builder();
                Variable x = builder.continuous("x").between(each[0], each[0]);
                Variable y = builder.piecewiseLinear("y", x, xs, ys).cost(sign);
                Lowering lowering = Lowering.of(builder.build());
                assertEquals(List.of(), lowering.switches());
                assertEquals(
                        each[sign > 0 ? 1 : 2],
                        Solver.create().solve(lowering.model()).value(y),
                        1e-9);
            });
        }
    }
}
