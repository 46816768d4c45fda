package dev.sorrel.benchmarks.compare;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A random model under construction, with a planted point that keeps the rows added through {@link #row} feasible. */
final class Draft {
    static final double INFINITY = Double.POSITIVE_INFINITY;

    /** Which sides a row has. */
    enum Sides {
        AT_MOST,
        AT_LEAST,
        EQUAL,
        RANGE
    }

    final ModelBuilder builder = Model.builder();
    final Random random;
    private final DoubleArrayList planted = new DoubleArrayList();
    private final boolean fractional;

    Draft(Random random) {
        this.random = random;
        fractional = chance(0.3);
    }

    boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    /** An integer or, in a model with fractional data, a multiple of 0.01. */
    double number(int least, int most) {
        return fractional ? between(100 * least, 100 * most) / 100.0 : between(least, most);
    }

    int variable(double lower, double upper, double cost, boolean integer, double plantedValue) {
        planted.add(plantedValue);
        return builder.addVariable("x" + planted.size(), lower, upper, cost, integer);
    }

    int binary(double cost, boolean plantedValue) {
        return variable(0, 1, cost, true, plantedValue ? 1 : 0);
    }

    double planted(int variable) {
        return planted.getDouble(variable);
    }

    /** Up to {@code count} different variables. */
    int[] some(int count) {
        int[] all = IntStream.range(0, planted.size()).toArray();
        return Arrays.copyOf(IntArrays.shuffle(all, random), Math.min(count, all.length));
    }

    /** Adds a row whose sides lie up to {@code slack} from its activity at the planted point. */
    void row(int[] variables, IntToDoubleFunction coefficient, Sides sides, int slack) {
        double[] values = Arrays.stream(variables).mapToDouble(coefficient).toArray();
        double sum = 0;
        for (int k = 0; k < values.length; k++) {
            sum += values[k] * planted(variables[k]);
        }
        double lower = sides == Sides.AT_MOST ? -INFINITY : sum - (sides == Sides.EQUAL ? 0 : number(0, slack));
        double upper = sides == Sides.AT_LEAST ? INFINITY : sum + (sides == Sides.EQUAL ? 0 : number(0, slack));
        row(tidy(lower), tidy(upper), variables, values);
    }

    int row(double lower, double upper, int[] variables, double... values) {
        int row = builder.addRow("c" + builder.rowCount(), lower, upper);
        for (int k = 0; k < variables.length; k++) {
            builder.addTerm(row, variables[k], values[k]);
        }
        return row;
    }

    /** Removes round-off, so that files show the short decimals that were meant. */
    static double tidy(double value) {
        return Double.isFinite(value) && Math.abs(value) < 1e6 ? Math.rint(value * 1e9) / 1e9 : value;
    }
}
