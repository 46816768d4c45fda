package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import dev.sorrel.model.Start;
import dev.sorrel.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Logger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class HandlesTest {
    private final ModelBuilder builder = Model.builder().maximize();
    private final Variable x = builder.continuous("x").atMost(3).cost(2);
    private final Variable y = builder.continuous("y").cost(1);
    private final Row total = builder.row("total").plus(x).plus(y).atMost(10);

    private static void assertRefused(String message, Executable action) {
        assertEquals(
                message, assertThrows(IllegalArgumentException.class, action).getMessage());
    }

    @Test
    void handlesOfAnotherModelAreRefusedEverywhere() {
        ModelBuilder other = Model.builder();
        Variable z = other.continuous("z");
        Row row = other.row("other");
        Model model = builder.build();
        Result result = Solver.create().solve(model);
        String message = "variable z belongs to another model";
        assertRefused(message, () -> result.value(z));
        assertRefused(message, () -> result.value(x.plus(z)));
        assertRefused(message, () -> result.duals().reducedCost(z));
        assertRefused(message, () -> model.value(z, result.solutions().get(0)));
        assertRefused(message, () -> Start.ofVariables(model, Map.of(z, 1)));
        assertRefused(message, () -> builder.minimize(z));
        assertRefused("row other belongs to another model", () -> result.duals().dual(row));
        assertRefused("row other belongs to another model", () -> builder.getRow(row));
    }

    @Test
    void aVariableAddedLaterOrInASiblingIsRefused() {
        Model model = builder.build();
        Variable late = builder.continuous("late");
        ModelBuilder derived = model.toBuilder();
        Variable own = derived.continuous("own");
        assertEquals(late.index(), own.index());
        assertNotEquals(late, own);
        assertRefused("variable late was added after this model was built", () -> model.indexOf(late));
        assertRefused("variable own belongs to another model", () -> model.indexOf(own));
        assertRefused(
                "variable late belongs to another model", () -> derived.row("r").plus(late));
    }

    @Test
    void handlesStayValidInDerivedModels() {
        Model first = builder.build();
        ModelBuilder derived = first.withOffset(1).toBuilder().build().toBuilder();
        derived.row("cap").plus(y).atMost(x.times(2));
        derived.getVariable(x).atMost(2);
        derived.getRow(total).atMost(5);
        Result result = Solver.create().solve(derived.build());
        assertEquals(2, result.value(x), 1e-9);
        assertEquals(5, result.value(x.plus(y)), 1e-9);
        assertEquals(1, result.duals().dual(total), 1e-9);
        assertEquals(x, derived.getVariable(0));
        assertEquals(total, derived.getRow(0));
        assertEquals(3, Solver.create().solve(first).value(derived.getVariable(x)), 1e-9);
    }

    @Test
    void anIndicatorHasItsOwnDual() {
        Variable on = builder.binary("on").atLeast(1);
        Row limit = builder.indicator("limit", on, true).plus(2, y).atMost(4);
        assertNotEquals(total, limit);
        Duals duals = Solver.create().solve(builder.build()).duals();
        assertEquals(0.5, duals.dual(limit), 1e-9);
        assertEquals(5, duals.slack(total), 1e-9);
    }

    @Test
    void anEditThatMissesTheDerivedBuilderIsReported() {
        List<String> warnings = new ArrayList<>();
        Logger logger = Logger.getLogger("dev.sorrel.model");
        logger.setFilter(entry -> !warnings.add(entry.getMessage()));
        try {
            ModelBuilder derived = builder.build().toBuilder();
            x.atMost(1);
            assertEquals(3, derived.build().upper(0));
            assertEquals(1, builder.build().upper(0));
            derived.build();
        } finally {
            logger.setFilter(null);
        }
        assertEquals(1, warnings.size());
        assertTrue(warnings.get(0).startsWith("x was changed through a handle of an earlier builder"));
    }

    @Test
    void errorsNameTheRowAndTheVariable() {
        String message = "the coefficient of y in row total is NaN; it must be a finite number";
        assertRefused(message, () -> total.plus(Double.NaN, y));
        assertRefused(message, () -> total.plus(x.plus(y.times(Double.NaN))));
        assertRefused("a side of row total is NaN", () -> total.atLeast(Double.NaN));
        assertRefused("a bound of variable x is NaN", () -> x.atLeast(Double.NaN));
        assertRefused("the cost of variable x is Infinity; it must be a finite number", () -> x.cost(1 / 0.0));
        assertEquals(1, builder.build().rows().value(0), "a refused expression leaves no term behind");
    }
}
