package dev.sorrel.presolve.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.constraints.internal.ExternalLocks;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Variable;
import dev.sorrel.plugin.VariableImage;
import dev.sorrel.plugin.VariableMap;
import dev.sorrel.plugin.internal.Registration;
import dev.sorrel.presolve.Presolver;
import dev.sorrel.presolve.PresolverContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What a user's presolver sees, and what its reductions do. */
class PresolverContextTest {
    private static final int X = 0;
    private static final int Y = 1;
    private static final int Z = 2;

    private final ModelBuilder builder = Model.builder().maximize();
    private final BitSet implied = new BitSet();
    private final BitSet inLazyRows = new BitSet();
    private TechniqueRegistry components = PresolvePropertyTest.only();

    PresolverContextTest() {
        Variable x = builder.integer("x").atMost(10).cost(3);
        Variable y = builder.integer("y").atMost(10).cost(1);
        Variable z = builder.continuous("z").atMost(10).cost(2);
        builder.row("sum").plus(x).plus(2, y).plus(z).atMost(20);
        builder.row("order").plus(z).plus(-1, x).atLeast(-4);
    }

    private record Named(String name, Timing timing, Consumer<PresolverContext> body) implements Presolver {
        @Override
        public void presolve(PresolverContext context) {
            body.accept(context);
        }
    }

    private Presolved run(Presolver.Timing timing, Consumer<PresolverContext> body) {
        Model model = builder.build();
        List<Registration<?>> plugins = List.of(Registration.ofUser("presolve", new Named("mine", timing, body)));
        return PresolveLoop.run(
                model,
                implied,
                new ExternalLocks(List.of(), inLazyRows),
                UserPresolvers.first(plugins, model),
                components,
                WorkClock.unlimited());
    }

    private Presolved once(Consumer<PresolverContext> body) {
        List<Consumer<PresolverContext>> pending = new ArrayList<>(List.of(body));
        Presolved presolved = run(Presolver.Timing.EXHAUSTIVE, context -> {
            pending.forEach(call -> call.accept(context));
            pending.clear();
        });
        assertTrue(pending.isEmpty(), "the presolver must have been called");
        return presolved;
    }

    @Test
    void theContextShowsTheMinimisedProblem() {
        once(context -> {
            assertEquals(List.of(0.0, 10.0, -3.0), List.of(context.lower(X), context.upper(X), context.cost(X)));
            assertEquals(List.of(-4.0, 20.0), List.of(context.rowLower(1), context.rowUpper(0)));
            PresolverContext.Entries column = context.column(X);
            context.dropRow(0);
            assertEquals(List.of(2, 1, -1.0), List.of(column.size(), column.index(1), column.value(1)));
            assertEquals(1, context.column(X).size());
            assertFalse(context.hasRow(0));
        });
    }

    @Test
    void reductionsAreCountedAndUndone() {
        components = PresolvePropertyTest.only("presolve/fixed-columns");
        Presolved presolved = once(context -> {
            assertTrue(context.tightenUpper(X, 7.5));
            assertFalse(context.tightenUpper(X, 8));
            assertTrue(context.fix(Z, 2.5));
            assertTrue(context.aggregate(Y, X, -2, 12));
        });
        Model model = presolved.model();
        assertEquals(List.of(1, 1.0, 6.0), List.of(model.variableCount(), model.lower(0), model.upper(0)));
        assertArrayEquals(new double[] {5, 2, 2.5}, presolved.postsolve(new double[] {5}));
        assertEquals(-22, model.objective(new double[] {5}));
        assertEquals(3, components.meter("presolve/mine").found());
    }

    @Test
    void theMapFollowsEachReduction() {
        builder.setLower(Z, 10);
        components = PresolvePropertyTest.only("presolve/fixed-columns");
        once(context -> {
            VariableMap map = context.variables();
            assertEquals(10, map.image(Z).constant());
            assertEquals(
                    List.of(VariableImage.Fate.KEPT, VariableImage.Fate.FIXED),
                    List.of(map.image(Y).fate(), map.image(Z).fate()));
            context.aggregate(Y, X, -2, 12);
            assertEquals(VariableImage.Fate.SUBSTITUTED, map.image(Y).fate());
            assertEquals(2, map.image(Y).valueAt(j -> 5));
            assertArrayEquals(new double[] {5, 2, 10}, map.toOriginal(new double[] {5, 0, 0}));
        });
    }

    @Test
    void anAggregationThatIsUnsafeIsDeclined() {
        inLazyRows.set(X);
        Presolved presolved = once(context -> {
            assertTrue(context.isProtected(X));
            assertFalse(context.aggregate(X, Y, 1, 0), "protected");
            assertFalse(context.aggregate(Y, X, 0.5, 0), "a fractional slope");
            assertFalse(context.aggregate(Y, Z, 1, 0), "by a continuous variable");
            assertFalse(context.aggregate(Z, Y, 1e9, 0), "a huge slope");
        });
        assertEquals(3, presolved.model().variableCount());
    }

    @Test
    void boundsThatCrossMakeTheProblemInfeasible() {
        assertTrue(once(context -> context.fix(X, 2.5)).isInfeasible());
        assertTrue(once(context -> context.tightenLower(Z, 10.01)).isInfeasible());
        assertTrue(once(PresolverContext::declareInfeasible).isInfeasible());
        assertFalse(once(context -> context.tightenLower(Z, 10 + 1e-9)).isInfeasible());
    }

    @Test
    void badArgumentsAreRefused() {
        once(context -> {
            context.aggregate(Y, X, 1, 0);
            context.dropRow(1);
            assertThrows(IllegalArgumentException.class, () -> context.lower(Y));
            assertThrows(IllegalArgumentException.class, () -> context.dropRow(1));
            assertThrows(IllegalArgumentException.class, () -> context.fix(X, Double.NaN));
            assertThrows(IllegalArgumentException.class, () -> context.aggregate(X, X, 1, 0));
            assertThrows(IndexOutOfBoundsException.class, () -> context.cost(3));
        });
    }

    @Test
    void aFastPresolverRunsUntilNothingChangesAndSeesWhatDid() {
        List<Boolean> changed = new ArrayList<>();
        run(Presolver.Timing.FAST, context -> {
            changed.add(context.rowChanged(1));
            context.tightenUpper(Y, Math.max(8, context.upper(Y) - 1));
        });
        assertEquals(List.of(true, false, false), changed);
    }

    @Test
    void aPresolverThatCountsItsWorkIsToldToReturn() {
        once(context -> {
            context.spend(context.budget());
            assertFalse(context.mustReturn());
            context.spend(1);
            assertTrue(context.mustReturn());
        });
    }

    @Test
    void anImpliedIntegerThatAReductionMayRelyOnIsDeclared() {
        implied.set(Z);
        assertTrue(once(context -> context.tightenUpper(Z, 5)).isImpliedInteger(Z));
        assertTrue(once(context -> context.dropRow(1)).model().isInteger(Z));
        assertTrue(once(context -> context.aggregate(Y, Z, 1, 0)).model().isInteger(1));
    }
}
