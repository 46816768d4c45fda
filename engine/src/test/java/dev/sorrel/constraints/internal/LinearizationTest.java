package dev.sorrel.constraints.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.constraints.LazyRow;
import dev.sorrel.explain.Explainer;
import dev.sorrel.explain.Explanation;
import dev.sorrel.explain.Member;
import dev.sorrel.model.Expression;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Variable;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;

class LinearizationTest {
    private static final int MODELS = Integer.getInteger("models", 250);

    private final ModelBuilder builder = Model.builder();

    @Test
    void nestedFunctionsAgreeWithEnumeration() {
        int feasible = 0;
        for (int seed = 0; seed < MODELS; seed++) {
            FunctionModel random = new FunctionModel(seed);
            OptionalDouble best = random.bestByEnumeration();
            Result result = Solver.create().withNodeLimit(10_000).solve(random.model);
            assertEquals(best.isPresent() ? Status.OPTIMAL : Status.INFEASIBLE, result.status(), "seed " + seed);
            if (best.isPresent()) {
                feasible++;
                double[] values = result.values().orElseThrow();
                assertEquals(best.getAsDouble(), result.objective().orElseThrow(), 1e-5, "seed " + seed);
                assertEquals(0, random.largestErrorAt(values), 1e-5, "seed " + seed);
                assertEquals(best.getAsDouble(), result.duals().objective(), 1e-5, "seed " + seed);
            }
        }
        assertTrue(feasible > MODELS / 2 && feasible < MODELS, feasible + " feasible models");
    }

    @Test
    void everySolutionLiftsToAPointOfTheLinearForm() {
        for (int seed = 0; seed < MODELS; seed++) {
            FunctionModel random = new FunctionModel(seed);
            Linearization form = Linearization.of(random.model, seed % 2 == 0);
            for (double[] solution : random.solutions()) {
                assertEquals(Optional.empty(), random.model.check(solution), "seed " + seed);
                assertEquals(Optional.empty(), form.model().check(form.lift(solution)), "seed " + seed);
            }
        }
    }

    @Test
    void convexUsesNeedNoBinary() {
        Variable x = builder.continuous("x").between(-9, 9);
        Variable y = builder.continuous("y").free();
        Variable norm = builder.max("norm", builder.abs("a", x.minus(3)), builder.abs("b", y));
        Variable slack = builder.abs("slack", x.plus(y));
        Variable cost = builder.piecewiseLinear("cost", x, new double[] {-9, 0, 1, 9}, new double[] {9, 0, 0, 4});
        builder.row("budget").plus(slack).atMost(100);
        Model model = builder.minimize(norm.plus(cost)).build();
        assertEquals(0, Lowering.of(model).model().integerCount());
        Result result = Solver.create().solve(model);
        assertEquals(1, result.objective().orElseThrow(), 1e-9);
        assertEquals(3, result.value(slack), 1e-9);
        assertTrue(
                Lowering.of(builder.maximize(norm.plus(cost)).build()).model().integerCount() >= 4);
    }

    @Test
    void semiVariablesKeepTheirGaps() {
        Variable up = builder.semiContinuous("up", 5, 9);
        Variable down = builder.semiContinuous("down", -9, -5);
        builder.minimize(builder.abs("a", up.minus(4)).plus(builder.abs("b", down.plus(2))));
        assertEquals(3, Solver.create().solve(builder.build()).objective().orElseThrow(), 1e-9);
        down.between(1, 2);
        assertEquals(Status.INFEASIBLE, Solver.create().solve(builder.build()).status());
    }

    @Test
    void aCallbackMayPushAResultTheOtherWay() {
        Variable x = builder.continuous("x").between(-3, 2);
        Variable size = builder.abs("size", x).cost(1);
        Result result = Solver.create()
                .withLazyConstraints(
                        (values, add) -> add.accept(LazyRow.atLeast(new int[] {size.index()}, new double[] {1}, 2.5)))
                .solve(builder.build());
        assertEquals(-2.5, result.value(x), 1e-9);
    }

    @Test
    void relaxationsOfAbsoluteValueAndProductAreTheirHulls() {
        Variable x = builder.continuous("x").between(-1, 3);
        Variable on = builder.binary("on");
        Variable size = builder.abs("size", x);
        Variable product = builder.product("product", on, x);
        assertEquals(
                1.5, relaxedOptimum(builder.maximize(size.minus(x.times(0.5))).build()), 1e-9);
        assertEquals(1, relaxedOptimum(builder.maximize(product.minus(x)).build()), 1e-9);
    }

    private static double relaxedOptimum(Model model) {
        ModelBuilder lp = Lowering.of(model).model().toBuilder();
        for (int j = 0; j < lp.variableCount(); j++) {
            lp.setInteger(j, false);
        }
        return Solver.create().solve(lp.build()).objective().orElseThrow();
    }

    @Test
    void explanationsNameFunctionsAndFindTheirRays() {
        Variable x = builder.continuous("x").free();
        Variable size = builder.abs("size", x);
        Explanation unbounded =
                Explainer.create().explain(builder.maximize(size).build());
        assertEquals(1, Math.abs(unbounded.ray().orElseThrow()[x.index()]), 1e-9);
        x.between(-1, 1);
        assertEquals(
                Explanation.Verdict.FEASIBLE,
                Explainer.create().explain(builder.build()).verdict());
        builder.row("far").plus(size).atLeast(2);
        List<Member> members = Explainer.create().explain(builder.build()).members();
        assertEquals(
                List.of("far", "x", "x", "size_abs"),
                members.stream().map(Member::name).toList());
    }

    @Test
    void wrongOperandsAreRefusedByName() {
        Variable n = builder.integer("n");
        assertThrows(IllegalArgumentException.class, () -> builder.max("m"));
        assertThrows(IllegalArgumentException.class, () -> builder.abs("a", Expression.of(Double.NaN)));
        assertFalse(builder.build().hasSpecialConstraints());
        builder.and("both", n, builder.binary("b"));
        assertEquals(
                "and constraint both_and needs variable n to be binary",
                assertThrows(IllegalArgumentException.class, builder::build).getMessage());
    }
}
