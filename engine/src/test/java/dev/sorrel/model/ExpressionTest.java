package dev.sorrel.model;

import static dev.sorrel.model.Expression.dot;
import static dev.sorrel.model.Expression.sum;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ExpressionTest {
    private final ModelBuilder builder = Model.builder();
    private final Variable[] x = builder.variables("x", 3, builder::continuous);

    @Test
    void randomSharedExpressionsHaveTheValueOfTheirArithmetic() {
        Random random = new Random(1);
        double[] point = {2, -3, 5};
        List<Expression> expressions = new ArrayList<>(List.of(x));
        List<Double> values = new ArrayList<>(List.of(2.0, -3.0, 5.0));
        Model model = builder.build();
        for (int step = 0; step < 2000; step++) {
            int a = Math.max(0, values.size() - 1 - random.nextInt(4));
            int b = random.nextInt(values.size());
            double c = random.nextDouble() - 0.5;
            Expression next = expressions.get(a).times(0.5).plus(c, expressions.get(b));
            expressions.add(next.minus(x[step % 3]).plus(1));
            values.add(values.get(a) * 0.5 + c * values.get(b) - point[step % 3] + 1);
            assertEquals(values.get(step + 3), model.value(expressions.get(step + 3), point), 1e-9);
        }
    }

    @Test
    void longChainsAndRepeatedDoublingStayCheap() {
        Expression chain = Expression.of(0);
        for (Variable each : builder.variables("y", 200_000, builder::binary)) {
            chain = chain.plus(each);
        }
        Expression doubled = x[0].plus(x[1]);
        for (int k = 0; k < 200; k++) {
            doubled = doubled.plus(doubled).times(0.5);
        }
        builder.row("all").plus(chain).atMost(doubled);
        assertEquals(200_002, builder.build().rows().nonzeroCount());
        assertEquals("x[0] + x[1]", doubled.toString());
    }

    @Test
    void constantsMoveToTheSidesInAnyOrderAndInDerivedBuilders() {
        Row before = builder.row("r", 1, "a").plus(x[0].plus(2)).between(3, 7);
        builder.row("after").atMost(7).plus(x[0].plus(2));
        builder.row("both").plus(x[0].plus(2)).atLeast(x[1].times(3).minus(4));
        Model model = builder.build();
        assertEquals("r[1,a]", before.name());
        assertEquals(List.of(1.0, 5.0, 5.0), List.of(model.rowLower(0), model.rowUpper(0), model.rowUpper(1)));
        assertEquals(-6, model.rowLower(2));
        assertEquals(-3, model.rows().value(model.rows().start(2) + 1));
        ModelBuilder derived = model.toBuilder();
        derived.getRow(before).atMost(10);
        assertEquals(8, derived.build().rowUpper(0));
    }

    @Test
    void aRowWithVariablesOnTheRightTakesNoSecondSide() {
        Row first = builder.row("first").plus(x[0]).atLeast(x[1]);
        assertThrows(IllegalStateException.class, () -> first.atMost(x[2]));
        assertThrows(IllegalStateException.class, () -> first.atMost(5));
        Row second = builder.row("second").plus(x[0]).atLeast(0);
        assertThrows(IllegalStateException.class, () -> second.atMost(x[2]));
    }

    @Test
    void anObjectiveReplacesTheCosts() {
        x[2].cost(9);
        Model model = builder.maximize(dot(new double[] {1, 2, 0}, x).plus(4)).build();
        assertEquals(Sense.MAXIMIZE, model.sense());
        assertEquals(7, model.objective(new double[] {1, 1, 1}));
    }

    @Test
    void sumsAndArraysReadAsTheyWereWritten() {
        assertEquals("x[1] + 2 x[2]", sum(1, 3, k -> x[k].times(k)).toString());
        assertEquals("-x[0] - 0.5 x[2] - 1", sum(List.of(x[0], x[2].times(0.5).plus(1)), e -> e.times(-1)) + "");
        assertEquals("0", sum(x).minus(sum(3, k -> x[k])).toString());
        assertEquals("z[1,0,2]", builder.variables("z", 2, 1, 3, builder::integer)[1][0][2].name());
    }
}
