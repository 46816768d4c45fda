package dev.sorrel;

import static dev.sorrel.model.Expression.dot;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Expression;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Objective;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** Several objectives and the best solutions, against the enumeration of five small integers. */
class RankedSolutionsTest {
    private static final int SIZE = 5;

    private Random random;
    private ModelBuilder builder;
    private Variable[] x;

    private void draw(int seed) {
        random = new Random(seed * 7919L);
        builder = Model.builder().sense(seed % 2 == 0 ? Sense.MINIMIZE : Sense.MAXIMIZE);
        x = builder.variables("x", SIZE, name -> builder.integer(name).atMost(1 + random.nextInt(2)));
        builder.row("a").plus(randomSum()).atMost(2);
        builder.row("b").plus(randomSum()).between(0, 4);
    }

    private Expression randomSum() {
        return dot(random.ints(SIZE, -2, 3).asDoubleStream().toArray(), x).plus(random.nextInt(2));
    }

    private static List<double[]> allSolutions(Model model) {
        List<double[]> all = new ArrayList<>();
        for (int code = 0; code < Math.pow(3, SIZE); code++) {
            int digits = code;
            double[] point = new double[SIZE];
            Arrays.setAll(point, j -> digits / (int) Math.pow(3, j) % 3);
            if (model.check(point).isEmpty()) {
                all.add(point);
            }
        }
        return all;
    }

    @Test
    void theBestSolutionsIncludeTies() {
        for (int seed = 0; seed < 40; seed++) {
            draw(seed);
            Model model = builder.objectives(Objective.of("only", randomSum())).build();
            double sign = model.sense().sign();
            int wanted = seed % 8 == 0 ? 300 : 9;
            double[] expected = allSolutions(model).stream()
                    .mapToDouble(point -> sign * model.objective(point) + 0.0)
                    .sorted()
                    .limit(wanted)
                    .toArray();
            Result result = Solver.create()
                    .withBestSolutions(wanted)
                    .withThreads(seed == 1 ? 2 : 1)
                    .solve(model);
            List<double[]> found = result.solutions();
            assertEquals(Status.OPTIMAL, result.status(), "seed " + seed);
            assertArrayEquals(
                    expected,
                    found.stream()
                            .mapToDouble(point -> sign * model.objective(point))
                            .toArray(),
                    1e-9);
            assertEquals(
                    found.size(),
                    found.stream().map(Arrays::toString).distinct().count());
            assertTrue(found.stream().allMatch(point -> model.check(point).isEmpty()));
        }
    }

    @Test
    void eachPriorityIsOptimalWithinTheToleranceOfThoseBefore() {
        for (int seed = 0; seed < 80; seed++) {
            draw(seed);
            Objective first = Objective.of("first", randomSum()).withPriority(5).withAbsoluteTolerance(seed % 3);
            Objective second = Objective.of("second", randomSum()).withWeight(2).withRelativeTolerance(seed % 4 / 4.0);
            Objective partner = Objective.of("partner", randomSum()).withWeight(-1);
            Objective last = Objective.of("last", randomSum()).withPriority(-1);
            Model model = builder.objectives(last, second, first, partner).build();
            double sign = model.sense().sign();
            List<double[]> left = allSolutions(model);
            double top = keepNearBest(left, point -> sign * first.value(point), seed % 3, 0);
            keepNearBest(left, point -> sign * (2 * second.value(point) - partner.value(point)), 0, seed % 4 / 4.0);
            keepNearBest(left, point -> sign * last.value(point), 0, 0);

            Result result = Solver.create().solve(model);
            double[] values = result.values().orElseThrow();
            assertEquals(Status.OPTIMAL, result.status());
            assertTrue(left.stream().anyMatch(point -> Arrays.equals(point, values)), "seed " + seed);
            assertEquals(first.value(values), result.objective().orElseThrow(), 1e-9);
            assertEquals(sign * top, result.bound().orElseThrow(), 1e-9);
        }
    }

    private static double keepNearBest(
            List<double[]> points, ToDoubleFunction<double[]> loss, double absolute, double relative) {
        double best = points.stream().mapToDouble(loss).min().orElseThrow();
        points.removeIf(point -> loss.applyAsDouble(point) > best + Math.max(absolute, relative * Math.abs(best)));
        return best;
    }

    @Test
    void aLaterObjectiveOfAnLpMayBeUnbounded() {
        ModelBuilder lp = Model.builder().maximize();
        Variable a = lp.continuous("a").atMost(4);
        Variable b = lp.continuous("b");
        Objective first = Objective.of("first", a).withPriority(1).withRelativeTolerance(0.25);
        lp.objectives(first, Objective.of("second", b.minus(a)));
        assertEquals(Status.UNBOUNDED, Solver.create().solve(lp.build()).status());
        b.atMost(1);
        Result result = Solver.create().solve(lp.build());
        assertEquals(3, result.value(a), 1e-9);
        a.cost(-1);
        assertEquals(-1, lp.build().objectives().get(0).coefficient(0), "a later cost applies to the first priority");
    }
}
