package dev.sorrel.model;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Violation.Kind;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class SpecialConstraintsTest {
    private static Optional<Violation> check(Model model, double... values) {
        return model.check(values);
    }

    @Test
    void anIndicatorBindsOnlyAtItsValue() {
        ModelBuilder builder = Model.builder();
        Variable open = builder.binary("open");
        Variable ship = builder.continuous("ship");
        builder.indicator("closed", open, false).plus(ship).plus(ship).between(1, 4);
        Model model = builder.build();
        assertEquals(0, model.rowCount());
        assertEquals(Optional.empty(), check(model, 1, 9));
        assertEquals(Optional.empty(), check(model, 0, 2));
        assertEquals(Optional.of(new Violation(Kind.INDICATOR, "closed", 18, 4)), check(model, 1e-7, 9));
        assertEquals(Optional.of(new Violation(Kind.INDICATOR, "closed", 0, 1)), check(model, 0, 0));
        assertEquals(14, model.violation(new double[] {0, 9}));
        open.atMost(2);
        assertThrows(IllegalArgumentException.class, builder::build);
    }

    @Test
    void setsAreOrderedByWeight() {
        ModelBuilder builder = Model.builder();
        List.of("a", "b", "c").forEach(name -> builder.continuous(name).free());
        builder.addSos("two", 2, new int[] {0, 1, 2}, new double[] {5, 9, 7});
        Model model = builder.build();
        assertEquals(Optional.empty(), check(model, -1, 0, 3));
        assertEquals(Optional.empty(), check(model, 1e-7, 2, 3));
        assertEquals(Optional.of(new Violation(Kind.SOS, "two", -1, 0)), check(model, -1, 2, 0));
        builder.sos1(null, builder.getVariable(0), builder.getVariable(2));
        assertEquals(Optional.of(new Violation(Kind.SOS, "sos1", 3, 0)), check(builder.build(), -4, 0, 3));
        assertThrows(IllegalArgumentException.class, () -> builder.addSos("s", 1, new int[] {1, 1}));
        assertThrows(IllegalArgumentException.class, () -> builder.addSos("s", 3, new int[] {0, 1}));
    }

    @Test
    void theBoundsOfASemiVariableIncludeZeroUntilTheyAreChanged() {
        ModelBuilder builder = Model.builder();
        builder.semiContinuous("kiln", 30, 80);
        builder.semiInteger("debt", -8, -3);
        Model model = builder.build();
        assertArrayEquals(
                new double[] {0, 30, -3, 0},
                new double[] {model.lower(0), model.semiLower(0), model.semiUpper(1), model.upper(1)});
        assertEquals(Optional.empty(), check(model, 0, -3));
        assertEquals(Optional.empty(), check(model, 30, 0));
        assertEquals(Optional.of(new Violation(Kind.SEMI, "kiln", 10, 30)), check(model, 10, 0));
        assertEquals(Optional.of(new Violation(Kind.SEMI, "debt", -2, -3)), check(model, 0, -2));
        Model running = model.toBuilder().setLower(0, 1).build();
        assertEquals(Kind.BOUND, check(running, 0, 0).orElseThrow().kind());
        assertEquals(Kind.SEMI, check(running, 10, 0).orElseThrow().kind());
        assertFalse(model.toBuilder().setSemi(0, -1, 5).build().isSemi(0));
    }

    @Test
    void aPiecewiseFunctionTakesEitherEndOfAJumpAndNothingBetween() {
        ModelBuilder builder = Model.builder();
        builder.piecewiseLinear("f", builder.continuous("x"), new double[] {0, 2, 2, 4}, new double[] {0, 4, 10, 6});
        Model model = builder.build();
        assertEquals(Optional.empty(), check(model, 3, 8, 0, 0, 0.5, 0.5));
        assertEquals(Optional.empty(), check(model, 2, 4, 0, 1, 0, 0));
        assertEquals("f_jump2", check(model, 2, 7, 0, 0.5, 0.5, 0).orElseThrow().name());
        assertEquals("f_piece", check(model, 2, 3, 0.5, 0, 0, 0.5).orElseThrow().name());
        assertThrows(
                IllegalArgumentException.class,
                () -> builder.piecewiseLinear("g", builder.getVariable(0), new double[] {1, 0}, new double[] {0, 1}));
    }

    @Test
    void aDerivedModelKeepsEverything() {
        ModelBuilder builder = Model.builder();
        Variable on = builder.binary("on");
        Variable x = builder.semiContinuous("x", 2, 9);
        builder.row("cap").plus(3, x).plus(on).atMost(50).lazy();
        builder.indicator("if", on, true).plus(x).atMost(4);
        builder.sos1("one", on, x);
        Model model = builder.build();
        ModelBuilder next = model.withOffset(3).toBuilder().setTerm(0, 1, 5).setTerm(0, 0, 0);
        next.getRow(0).plus(7, next.continuous("new")).plus(next.getVariable(1));
        Model derived = next.build();
        assertTrue(derived.isLazy(0) && derived.isSemi(1));
        assertEquals(4, derived.indicators().get(0).upper());
        assertEquals("one", derived.sosSets().get(0).name());
        assertEquals(OptionalInt.of(2), derived.variableIndex("new"));
        assertEquals(OptionalInt.empty(), derived.rowIndex("if"));
        assertEquals(2, derived.rows().length(0));
        assertEquals(760, derived.rows().dot(0, new double[] {1, 10, 100}));
        assertEquals(Optional.empty(), check(derived.withoutSpecialConstraints(), 1, 1, 0));
    }

    @Test
    void aStartKnowsWhichValuesItGives() {
        ModelBuilder builder = Model.builder();
        List.of("a", "b", "c").forEach(builder::continuous);
        Model model = builder.build();
        Start start = Start.of(model, Map.of("c", 2, "a", 0.0));
        assertArrayEquals(new int[] {0, 2}, start.variables());
        assertArrayEquals(new double[] {0, 0, 2}, start.valuesOrZero(model));
        assertFalse(start.isGiven(1) || start.isComplete(model));
        assertTrue(Start.of(new double[3]).isComplete(model));
        assertThrows(IllegalArgumentException.class, () -> start.value(1));
        assertThrows(IllegalArgumentException.class, () -> Start.of(model, Map.of("d", 1)));
        assertThrows(IllegalArgumentException.class, () -> Start.of(new int[] {1, 1}, new double[2]));
        assertThrows(IllegalArgumentException.class, () -> Start.of(new double[] {Double.NaN}));
        assertThrows(
                IllegalArgumentException.class, () -> Start.of(new double[4]).valuesOrZero(model));
    }
}
