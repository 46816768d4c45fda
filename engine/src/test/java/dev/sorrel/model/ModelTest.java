package dev.sorrel.model;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Optional;
import org.junit.jupiter.api.Test;

class ModelTest {
    @Test
    void sumsRepeatedTermsAndDropsZeros() {
        ModelBuilder builder = Model.builder();
        Variable x = builder.continuous("x");
        Variable y = builder.integer("y").atMost(1e30);
        builder.row("r").plus(2, y).plus(1, x).plus(3, y).plus(-1, x).atMost(4);
        Model model = builder.build();
        assertEquals(1, model.rows().nonzeroCount());
        assertEquals(5, model.columns().value(model.columns().start(1)));
        assertEquals(Double.POSITIVE_INFINITY, model.upper(1));
    }

    @Test
    void namesWhatAPointBreaks() {
        ModelBuilder builder = Model.builder();
        builder.row("budget").plus(builder.integer("n").atMost(2e7)).atMost(1e7);
        Model model = builder.build();
        assertEquals(Optional.empty(), model.check(new double[] {1e7}));
        assertEquals(
                Violation.Kind.ROW,
                model.check(new double[] {1e7 + 1}).orElseThrow().kind());
        assertEquals(
                Violation.Kind.INTEGRALITY,
                model.check(new double[] {0.5}).orElseThrow().kind());
        assertEquals(
                Violation.Kind.BOUND,
                model.check(new double[] {Double.NaN}).orElseThrow().kind());
    }

    @Test
    void refusesNumbersThatAreNoneAndForeignVariables() {
        ModelBuilder builder = Model.builder();
        Variable foreign = Model.builder().binary("b");
        assertThrows(IllegalArgumentException.class, () -> builder.binary("x").cost(Double.NaN));
        assertThrows(IllegalArgumentException.class, () -> builder.row("r").plus(foreign));
    }
}
