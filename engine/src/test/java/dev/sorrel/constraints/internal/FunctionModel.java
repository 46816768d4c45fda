package dev.sorrel.constraints.internal;

import dev.sorrel.model.Expression;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;

/** Random nested functions of four small integers, with plain arithmetic that gives every other variable's value. */
final class FunctionModel {
    private static final double[] XS = {-40, -2, 0, 1, 40};

    final Model model;
    private final ModelBuilder builder = Model.builder();
    private final Random random;
    private final List<Quantity> numbers = new ArrayList<>();
    private final List<Quantity> conditions = new ArrayList<>();
    private final List<Quantity> results = new ArrayList<>();
    private final List<Consumer<double[]>> fills = new ArrayList<>();

    private record Quantity(Expression expression, ToDoubleFunction<double[]> value) {
        double at(double[] point) {
            return value.applyAsDouble(point);
        }

        boolean isPlain() {
            return expression instanceof Variable;
        }
    }

    FunctionModel(int seed) {
        random = new Random(seed * 0x9e3779b97f4a7c15L);
        for (int k = 0; k < 2; k++) {
            numbers.add(plain(builder.integer(null).between(-3, 3)));
        }
        for (int k = 0; k < 2; k++) {
            conditions.add(plain(builder.binary(null)));
        }
        if (random.nextInt(4) == 0) {
            hideBoundsInIndicators(builder.getVariable(0));
        }
        for (int k = 1 + random.nextInt(4); k > 0; k--) {
            addFunction();
        }
        for (int k = random.nextInt(3); k > 0; k--) {
            Expression sum =
                    pick(results).expression().times(random.nextInt(5) - 2).plus(number().expression());
            builder.row(null).plus(sum).atMost(random.nextInt(7) - 2);
        }
        for (Quantity each : results) {
            ((Variable) each.expression()).cost(random.nextInt(4) - 1);
        }
        for (int j = 0; j < 4; j++) {
            builder.setCost(j, random.nextInt(5) - 2);
        }
        model = builder.sense(random.nextBoolean() ? Sense.MINIMIZE : Sense.MAXIMIZE)
                .build();
    }

    /** Bound propagation cannot see these, so the forms must do without a big M. */
    private void hideBoundsInIndicators(Variable variable) {
        variable.between(-1e5, random.nextBoolean() ? 3 : 1e5);
        builder.indicator(null, builder.getVariable(2), true).plus(variable).between(-3, 3);
        builder.indicator(null, builder.getVariable(2), false).plus(variable).between(-3, 3);
    }

    private static Quantity plain(Variable variable) {
        return new Quantity(variable, point -> point[variable.index()]);
    }

    private Quantity pick(List<Quantity> from) {
        return from.get(random.nextBoolean() ? from.size() - 1 : random.nextInt(from.size()));
    }

    private Quantity number() {
        Quantity a = pick(numbers);
        Quantity b = pick(conditions);
        double factor = random.nextBoolean() ? 1.5 : -2;
        return random.nextInt(3) > 0
                ? a
                : new Quantity(
                        a.expression().times(factor).plus(b.expression()).minus(1),
                        x -> factor * a.at(x) + b.at(x) - 1);
    }

    private Quantity condition() {
        Quantity b = pick(conditions);
        return random.nextBoolean() ? b : new Quantity(Expression.of(1).minus(b.expression()), x -> 1 - b.at(x));
    }

    private void addFunction() {
        Quantity a = number();
        Quantity b = number();
        Quantity p = condition();
        Quantity q = condition();
        double c = random.nextInt(9) / 2.0 - 2;
        switch (random.nextInt(9)) {
            case 0 -> define(builder.abs(null, a.expression()), x -> Math.abs(a.at(x)), a);
            case 1 -> define(builder.min(null, a.expression(), b.expression()), x -> Math.min(a.at(x), b.at(x)), a, b);
            case 2 -> define(builder.max(null, a.expression(), Expression.of(c)), x -> Math.max(a.at(x), c), a);
            case 3 ->
                define(
                        builder.max(null, a.expression(), b.expression(), p.expression()),
                        x -> Math.max(Math.max(a.at(x), b.at(x)), p.at(x)),
                        a,
                        b,
                        p);
            case 4 ->
                define(
                        builder.min(null, a.expression(), b.expression(), Expression.of(c)),
                        x -> Math.min(Math.min(a.at(x), b.at(x)), c),
                        a,
                        b);
            case 5 -> define(builder.product(null, p.expression(), a.expression()), x -> p.at(x) * a.at(x), p, a);
            case 6 -> defineCondition(builder.and(null, p.expression(), q.expression()), x -> p.at(x) * q.at(x), p, q);
            case 7 ->
                defineCondition(
                        builder.or(null, p.expression(), q.expression()), x -> Math.max(p.at(x), q.at(x)), p, q);
            default -> addPiecewiseLinear((Variable) pick(numbers).expression());
        }
    }

    private void defineCondition(Variable result, ToDoubleFunction<double[]> value, Quantity... operands) {
        define(result, value, operands);
        conditions.add(plain(result));
    }

    /** An operand that is no plain variable has one after the result. */
    private void define(Variable result, ToDoubleFunction<double[]> value, Quantity... operands) {
        fills.add(point -> {
            int next = result.index();
            point[next++] = value.applyAsDouble(point);
            for (Quantity operand : operands) {
                if (!operand.isPlain()) {
                    point[next++] = operand.at(point);
                }
            }
        });
        results.add(new Quantity(result, value));
        numbers.add(plain(result));
        switch (random.nextInt(12)) {
            case 0 -> result.atLeast(1);
            case 1 -> result.atMost(1);
            case 2 -> builder.setInteger(result.index(), true);
            default -> {}
        }
    }

    private void addPiecewiseLinear(Variable argument) {
        double[] slopes =
                random.ints(4, -1, 2).mapToDouble(slope -> 0.5 * slope).toArray();
        if (random.nextInt(4) > 0) {
            Arrays.sort(slopes);
        }
        double sign = random.nextBoolean() ? 1 : -1;
        double[] ys = new double[XS.length];
        for (int k = 1; k < ys.length; k++) {
            ys[k] = ys[k - 1] + sign * slopes[k - 1] * (XS[k] - XS[k - 1]);
        }
        Variable result = builder.piecewiseLinear(null, argument, XS, ys);
        fills.add(point -> {
            int left = piece(point[argument.index()]);
            double share = (point[argument.index()] - XS[left]) / (XS[left + 1] - XS[left]);
            point[result.index() + 1 + left] = 1 - share;
            point[result.index() + 2 + left] = share;
        });
        define(result, point -> {
            int left = piece(point[argument.index()]);
            return ys[left] + sign * slopes[left] * (point[argument.index()] - XS[left]);
        });
    }

    private static int piece(double x) {
        int left = 0;
        while (left + 2 < XS.length && XS[left + 1] < x) {
            left++;
        }
        return left;
    }

    /** Feasibility is judged by the rows, bounds and integers alone: the functions hold by construction. */
    List<double[]> solutions() {
        List<double[]> solutions = new ArrayList<>();
        Model linear = model.withoutSpecialConstraints();
        for (int code = 0; code < 7 * 7 * 4; code++) {
            double[] point = new double[model.variableCount()];
            point[0] = code % 7 - 3;
            point[1] = code / 7 % 7 - 3;
            point[2] = code / 49 % 2;
            point[3] = code / 98;
            fills.forEach(fill -> fill.accept(point));
            if (linear.check(point).isEmpty()) {
                solutions.add(point);
            }
        }
        return solutions;
    }

    OptionalDouble bestByEnumeration() {
        var objectives = solutions().stream().mapToDouble(model::objective);
        return model.sense() == Sense.MINIMIZE ? objectives.min() : objectives.max();
    }

    double largestErrorAt(double[] point) {
        return results.stream()
                .mapToDouble(each -> Math.abs(model.value(each.expression(), point) - each.at(point)))
                .max()
                .orElseThrow();
    }
}
