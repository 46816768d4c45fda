package dev.sorrel.constraints.internal;

import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Precision;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Indicator;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Lowers "a literal implies {@code a x <= b}". With M the most by which {@code a x} can exceed b, that is the row
 * {@code a x <= b + M (1 - literal)}, a switch, or both. A binary within its tolerance of 1 lets that row leak M times
 * the tolerance, so the choice goes by M against the largest coefficient.
 */
final class Implications {
    /** Up to here the leak is so small that it seldom costs the search a branching, and the row alone is used. */
    static final double ROW_SUFFICES = 1e4;
    /** Beyond this the row tells the LP nearly nothing and spoils its conditioning, so the switch alone is used. */
    private static final double ROW_HARMS = 1e7;
    /** Whatever the coefficients, adding a larger M to b would cost digits that the tolerance needs. */
    private static final double LARGEST_M = 1e8;

    private final Extension extension;

    Implications(Extension extension) {
        this.extension = extension;
    }

    void addIndicator(Indicator indicator) {
        Literal literal = new Literal(indicator.binary(), indicator.value());
        int[] terms = IntStream.range(0, indicator.size())
                .filter(k -> indicator.variable(k) != literal.binary())
                .toArray();
        double own = IntStream.range(0, indicator.size())
                .filter(k -> indicator.variable(k) == literal.binary() && literal.value())
                .mapToDouble(indicator::coefficient)
                .sum();
        double largest = largest(IntStream.range(0, indicator.size())
                .mapToDouble(indicator::coefficient)
                .toArray());
        // A row of tiny numbers has a tolerance to match, which it would lose beside an M or a slack.
        double scale = Precision.DEFAULT.rowScale(largest);
        int[] variables = Arrays.stream(terms).map(indicator::variable).toArray();
        for (double sign : new double[] {scale, -scale}) {
            double[] coefficients = Arrays.stream(terms)
                    .mapToDouble(k -> sign * indicator.coefficient(k))
                    .toArray();
            double side = sign * ((sign > 0 ? indicator.upper() : indicator.lower()) - own);
            add(List.of(literal), variables, coefficients, side);
        }
    }

    /** Each of the literals, of which no two can hold at once, makes the variable 0. */
    void addZero(List<Literal> literals, int variable) {
        addBound(literals, variable, 1, 0);
        addBound(literals, variable, -1, 0);
    }

    /** Each of the literals, of which no two can hold at once, implies {@code sign * variable <= side}. */
    void addBound(List<Literal> literals, int variable, double sign, double side) {
        add(literals, new int[] {variable}, new double[] {sign}, side);
    }

    private void add(List<Literal> given, int[] variables, double[] coefficients, double side) {
        List<Literal> literals =
                given.stream().filter(literal -> !extension.isNever(literal)).toList();
        if (literals.isEmpty() || side == Double.POSITIVE_INFINITY) {
            return;
        }
        if (variables.length == 0 || side == Double.NEGATIVE_INFINITY) {
            if (side < -Tolerances.FEASIBILITY) {
                addRow(literals, new int[0], new double[0], -1, 1);
            }
            return;
        }
        if (excess(variables, coefficients, side, extension::most) <= 0) {
            return;
        }
        double largest = largest(coefficients);
        boolean always = literals.stream().anyMatch(literal -> extension.isNever(literal.negated()));
        double m = always ? 0 : tidy(excess(variables, coefficients, side, extension.implied::most), largest);
        boolean hasRow = m <= Math.min(ROW_HARMS * largest, LARGEST_M);
        if (hasRow) {
            addRow(literals, variables, coefficients, side, m);
        }
        if (!hasRow || m > ROW_SUFFICES * largest) {
            addSwitches(literals, variables, coefficients, side);
        }
    }

    private interface Bounds {
        double most(double coefficient, int variable);
    }

    private static double excess(int[] variables, double[] coefficients, double side, Bounds bounds) {
        ExactSum most = new ExactSum();
        for (int k = 0; k < variables.length; k++) {
            double term = bounds.most(coefficients[k], variables[k]);
            if (!Double.isFinite(term)) {
                return Double.POSITIVE_INFINITY;
            }
            most.add(term);
        }
        return most.minus(side);
    }

    /** Drops the round-off from a short decimal. An M of 0 still gives a row, lest the tolerances of others add up. */
    private static double tidy(double m, double largest) {
        double decimal = Math.rint(m * 1e4) / 1e4;
        return Math.max(0, Math.abs(m - decimal) <= Tolerances.EPSILON * Math.min(1, largest) ? decimal : m);
    }

    private static double largest(double[] coefficients) {
        return Arrays.stream(coefficients).map(Math::abs).max().orElse(0);
    }

    private int addRow(List<Literal> literals, int[] variables, double[] coefficients, double side, double m) {
        long negative = literals.stream().filter(literal -> !literal.value()).count();
        int row = extension.addRow(Double.NEGATIVE_INFINITY, side + m * (1 - negative));
        for (int k = 0; k < variables.length; k++) {
            extension.addTerm(row, variables[k], coefficients[k]);
        }
        literals.forEach(literal -> extension.addTerm(row, literal.binary(), literal.value() ? m : -m));
        return row;
    }

    private void addSwitches(List<Literal> literals, int[] variables, double[] coefficients, double side) {
        double magnitude = Math.abs(coefficients[0]);
        if (variables.length == 1 && Math.abs(side / magnitude) < Tolerances.INFINITE) {
            double bound = extension.user.isInteger(variables[0])
                    ? Math.floor((side + Precision.DEFAULT.rowTolerance(magnitude)) / magnitude)
                    : side / magnitude;
            boolean upper = coefficients[0] > 0;
            literals.forEach(literal -> extension.addSwitch(literal, variables[0], upper, upper ? bound : -bound));
            return;
        }
        int slack = extension.addContinuous(Double.POSITIVE_INFINITY);
        extension.addTerm(addRow(List.of(), variables, coefficients, side, 0), slack, -1);
        literals.forEach(literal -> extension.addSwitch(literal, slack, true, 0));
        extension.onLift(point -> {
            ExactSum activity = new ExactSum();
            for (int k = 0; k < variables.length; k++) {
                double value = point[variables[k]];
                activity.addProduct(coefficients[k], extension.user.isInteger(variables[k]) ? Math.rint(value) : value);
            }
            boolean on = literals.stream().anyMatch(literal -> literal.holdsAt(point));
            point[slack] = on ? 0 : Math.max(0, activity.minus(side));
        });
    }
}
