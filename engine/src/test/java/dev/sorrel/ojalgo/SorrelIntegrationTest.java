package dev.sorrel.ojalgo;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Solver;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.State;
import org.ojalgo.optimisation.Variable;
import org.ojalgo.type.context.NumberContext;

class SorrelIntegrationTest {
    private static final SorrelIntegration SORREL = SorrelIntegration.create();

    /** Bounded, and feasible at a hidden point; with fixed and negative variables, ranges and a weighted expression. */
    private static ExpressionsBasedModel random(long seed) {
        Random random = new Random(seed);
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        int[] point = random.ints(6, -3, 4).toArray();
        for (int value : point) {
            model.addVariable()
                    .lower(value - random.nextInt(3))
                    .upper(value + random.nextInt(3))
                    .integer(random.nextInt(3) > 0)
                    .weight(random.nextInt(19) - 9);
        }
        for (int i = 0; i < 4; i++) {
            Expression row = model.addExpression();
            int activity = 0;
            for (int j = 0; j < point.length; j++) {
                int coefficient = random.nextInt(11) - 5;
                row.set(j, coefficient);
                activity += coefficient * point[j];
            }
            row.upper(activity + random.nextInt(4));
            if (i % 2 == 0) {
                row.lower(activity - random.nextInt(4));
            }
            if (i == 3) {
                row.weight(0.5);
            }
        }
        return model;
    }

    /** A strongly correlated knapsack with three rows, which needs a tree. */
    private static ExpressionsBasedModel knapsack() {
        Random random = new Random(1);
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        List<Expression> rows = Stream.generate(() -> model.addExpression().upper(5000))
                .limit(3)
                .toList();
        for (int j = 0; j < 24; j++) {
            Variable item = model.addVariable().binary();
            int[] weights = random.ints(3, 100, 900).toArray();
            IntStream.range(0, 3).forEach(i -> rows.get(i).set(item, weights[i]));
            item.weight(Arrays.stream(weights).sum() + 100);
        }
        return model;
    }

    @ParameterizedTest
    @EnumSource(Optimisation.Sense.class)
    void agreesWithOjAlgoOnLps(Optimisation.Sense sense) {
        for (long seed = 0; seed < 40; seed++) {
            Optimisation.Result expected = sense.solve(random(seed).copy(true));
            Optimisation.Result actual = sense.solve(random(seed).copy(true), SORREL);
            assertTrue(actual.getState().isOptimal(), "seed " + seed);
            assertEquals(expected.getValue(), actual.getValue(), 1e-6, "seed " + seed);
        }
    }

    /** ojAlgo's own search misses the optimum of a few of these; its validation then shows our better point to hold. */
    @ParameterizedTest
    @EnumSource(Optimisation.Sense.class)
    void matchesOrBeatsOjAlgoOnMilps(Optimisation.Sense sense) {
        int equal = 0;
        for (long seed = 0; seed < 40; seed++) {
            Optimisation.Result theirs = sense.solve(random(seed));
            Optimisation.Result ours = sense.solve(random(seed), SORREL);
            assertTrue(ours.getState().isOptimal(), "seed " + seed);
            assertTrue(random(seed).validate(ours, NumberContext.of(7, 6)), "seed " + seed);
            if (theirs.getState().isFeasible()) {
                double lead = (sense == Optimisation.Sense.MAX ? 1 : -1) * (ours.getValue() - theirs.getValue());
                assertTrue(lead > -1e-6, "seed " + seed);
                equal += lead < 1e-6 ? 1 : 0;
            }
        }
        assertTrue(equal >= 30, equal + " equal optima");
    }

    @Test
    void keepsFixedVariablesAndConstants() {
        String text = """
                NAME          CONSTANT
                ROWS
                 N  GAIN
                 L  ROOM
                COLUMNS
                    FIXED     GAIN               100   ROOM                 1
                    X         GAIN                 3   ROOM                 2
                    Y         GAIN                 2   ROOM                 2
                RHS
                    RHS       GAIN               -25   ROOM                 9
                BOUNDS
                 FX BND       FIXED                2
                ENDATA
                """;
        ExpressionsBasedModel model = ExpressionsBasedModel.parse(
                new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)), ExpressionsBasedModel.FileFormat.MPS);
        model.getVariables().forEach(Variable::integer);
        assertEquals(234, model.copy().maximise().getValue(), 1e-9);
        Optimisation.Result result = model.maximise(SORREL);
        assertEquals(234, result.getValue(), 1e-9);
        assertArrayEquals(new double[] {2, 3, 0}, result.toRawCopy1D(), 1e-9);
        assertEquals(3, model.getVariable(1).getValue().intValue());
        assertEquals(234, SORREL.build(model).solve().getValue(), 1e-9);
    }

    @Test
    void honoursASoftRelaxation() {
        ExpressionsBasedModel relaxed = knapsack();
        relaxed.relax(true);
        double expected = relaxed.copy().maximise().getValue();
        assertEquals(expected, relaxed.maximise(SORREL).getValue(), 1e-6);
        assertTrue(knapsack().maximise(SORREL).getValue() < expected - 1);
    }

    /** The only integer variable can be 1.5 alone, by its own bounds or by a row that ojAlgo's presolve resolves. */
    private static ExpressionsBasedModel fixedAtAFraction(boolean byRow) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Variable count = model.addVariable().integer().lower(0).weight(1);
        if (byRow) {
            model.addExpression().level(3).set(count, 2);
        } else {
            count.level(1.5);
        }
        Expression room = model.addExpression().upper(10).set(count, 2);
        for (int weight = 1; weight <= 3; weight++) {
            room.set(model.addVariable().lower(0).weight(weight), 1);
        }
        return model;
    }

    @Test
    void aSoftRelaxationAllowsAnIntegerThatIsFixedAtAFraction() {
        ExpressionsBasedModel relaxed = fixedAtAFraction(false);
        relaxed.relax(true);
        for (ExpressionsBasedModel model :
                List.of(relaxed, fixedAtAFraction(false).snapshot())) {
            Optimisation.Result result = model.maximise(SORREL);
            assertEquals(State.OPTIMAL, result.getState());
            assertEquals(22.5, result.getValue(), 1e-9);
            assertEquals(1.5, model.getVariable(0).getLowerLimit().doubleValue());
        }
        for (boolean byRow : new boolean[] {false, true}) {
            assertEquals(
                    State.INFEASIBLE, fixedAtAFraction(byRow).maximise(SORREL).getState());
        }
    }

    @Test
    void tellsInfeasibleFromUnbounded() {
        for (int side = 1; side <= 2; side++) {
            ExpressionsBasedModel model = new ExpressionsBasedModel();
            Expression row = model.addExpression().level(side);
            for (int coefficient : new int[] {2, -4, 6}) {
                row.set(model.addVariable().integer().lower(0).weight(1), coefficient);
            }
            assertEquals(
                    side == 1 ? State.INFEASIBLE : State.UNBOUNDED,
                    model.maximise(SORREL).getState());
        }
    }

    @Test
    void honoursOjAlgosLimits() {
        assertEquals(State.FAILED, stateWith(options -> options.time_abort = 0));
        assertEquals(State.FAILED, stateWith(options -> options.iterations_abort = 0));
        assertEquals(State.FEASIBLE, stateWith(options -> options.time_suffice = 0));
        assertEquals(State.FEASIBLE, stateWith(options -> options.iterations_suffice = 1));
        assertEquals(State.OPTIMAL, stateWith(options -> options.time_abort = Long.MAX_VALUE));
    }

    private static State stateWith(Consumer<Optimisation.Options> change) {
        ExpressionsBasedModel model = knapsack();
        change.accept(model.options);
        return model.maximise(SORREL).getState();
    }

    @Test
    void keepsTheSolversOwnLimitAndUsesGivenValuesAsAStart() {
        SorrelIntegration hurried = SorrelIntegration.of(Solver.create().withTimeLimit(Duration.ZERO));
        assertEquals(State.FAILED, knapsack().maximise(hurried).getState());
        ExpressionsBasedModel started = knapsack();
        started.getVariables().forEach(variable -> variable.setValue(0));
        assertEquals(State.FEASIBLE, started.maximise(hurried).getState());
        ExpressionsBasedModel overfull = knapsack();
        overfull.getVariables().forEach(variable -> variable.setValue(1));
        assertEquals(State.OPTIMAL, overfull.maximise(SORREL).getState());
    }

    @Test
    void takesLinearModelsWithItsOwnRuleAndLeavesQuadraticOnes() {
        AtomicLong decisions = new AtomicLong();
        Optimisation.Environment environment = Optimisation.newEnvironment();
        SorrelIntegration counting = SorrelIntegration.of(Solver.create().withBranching(state -> {
            decisions.incrementAndGet();
            return state.candidates()[0];
        }));
        assertEquals(
                knapsack().maximise(SORREL).getValue(),
                knapsack().maximise(counting).getValue(),
                1e-6);
        assertTrue(decisions.get() > 0);

        environment.addIntegration(counting);
        ExpressionsBasedModel quadratic = environment.newModel();
        Variable x = quadratic.addVariable().lower(-5).upper(5);
        quadratic.addExpression().weight(1).set(x, x, 1).set(x, -4);
        assertFalse(counting.isCapable(quadratic));
        assertEquals(-4, quadratic.copy().minimise().getValue(), 1e-6);
        Exception refusal = assertThrows(IllegalArgumentException.class, () -> quadratic.minimise(counting));
        assertEquals("Sorrel solves linear models, and this one has quadratic terms", refusal.getMessage());
    }

    @Test
    void declinesOrderedSetsThatARowCannotExpress() {
        try {
            for (int type = 1; type <= 2; type++) {
                ExpressionsBasedModel model = knapsack();
                model.addSpecialOrderedSet(model.getVariables().subList(0, 4), 0, type);
                assertEquals(type == 1, SORREL.isCapable(model));
            }
        } finally {
            ExpressionsBasedModel.resetPresolvers();
        }
    }
}
