package dev.sorrel.benchmarks.compare;

import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sos;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A model with its indicators, sets and semi variables written as big-M rows, for the other solvers and the referee. It
 * shares no code with Sorrel's own treatment of them. An infinite bound counts as {@link #REACH} in a big M, so each
 * solution of this form is one of the model, and the generators keep their optima well within that.
 */
final class BigMForm {
    private static final double REACH = 500;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    final Model model;

    private final Model source;
    private final ModelBuilder builder;

    /** For each added binary, its value at a point of the source. */
    private final List<Predicate<double[]>> flags = new ArrayList<>();

    BigMForm(Model source) {
        this.source = source;
        builder = source.withoutSpecialConstraints().toBuilder();
        source.indicators().forEach(this::addIndicator);
        source.sosSets().forEach(this::addSet);
        IntStream.range(0, source.variableCount()).filter(source::isSemi).forEach(this::addSemi);
        model = builder.build();
    }

    /** The same answer, with values for the added binaries. */
    SolverAnswer extend(SolverAnswer answer) {
        double[] given = answer.values();
        if (given == null) {
            return answer;
        }
        double[] values = Arrays.copyOf(given, model.variableCount());
        for (int k = 0; k < flags.size(); k++) {
            values[given.length + k] = flags.get(k).test(given) ? 1 : 0;
        }
        return new SolverAnswer(
                answer.outcome(),
                answer.objective(),
                answer.bound(),
                answer.nodes(),
                answer.seconds(),
                values,
                answer.note());
    }

    private double lower(int j) {
        return Double.isFinite(source.lower(j)) ? source.lower(j) : -REACH;
    }

    private double upper(int j) {
        return Double.isFinite(source.upper(j)) ? source.upper(j) : REACH;
    }

    private void addIndicator(Indicator indicator) {
        for (int sign = -1; sign <= 1; sign += 2) {
            double side = sign > 0 ? indicator.upper() : -indicator.lower();
            if (side == INFINITY) {
                continue;
            }
            int row = builder.addRow(null, -INFINITY, side);
            double most = 0;
            for (int k = 0; k < indicator.size(); k++) {
                int j = indicator.variable(k);
                double coefficient = sign * indicator.coefficient(k);
                builder.addTerm(row, j, coefficient);
                most += coefficient * (coefficient > 0 ? upper(j) : lower(j));
            }
            double bigM = Math.max(0, Math.ceil(most - side));
            builder.addTerm(row, indicator.binary(), indicator.value() ? bigM : -bigM);
            builder.setRowUpper(row, indicator.value() ? side + bigM : side);
        }
    }

    /** A binary for each window of neighbours that may be nonzero together; the first nonzero member chooses it. */
    private void addSet(Sos set) {
        int[] windows = new int[set.size()];
        int one = builder.addRow(null, -INFINITY, 1);
        for (int k = 0; k < windows.length; k++) {
            int position = k;
            windows[k] = addFlag(point -> isNonzero(point[set.variable(position)])
                    && IntStream.range(0, position).noneMatch(earlier -> isNonzero(point[set.variable(earlier)])));
            builder.addTerm(one, windows[k], 1);
            int j = set.variable(k);
            confine(j, lower(j), upper(j), Arrays.copyOfRange(windows, Math.max(0, k + 1 - set.type()), k + 1));
        }
    }

    private void addSemi(int j) {
        int flag = addFlag(point -> isNonzero(point[j]));
        confine(j, Math.max(lower(j), source.semiLower(j)), Math.min(upper(j), source.semiUpper(j)), flag);
    }

    private static boolean isNonzero(double value) {
        return Math.abs(value) > Evidence.PROMISED;
    }

    private int addFlag(Predicate<double[]> value) {
        flags.add(value);
        return builder.addVariable(null, 0, 1, 0, true);
    }

    /** The variable lies in the range if one of the binaries is 1, and is 0 otherwise. */
    private void confine(int j, double least, double most, int... binaries) {
        int above = builder.addRow(null, 0, INFINITY);
        int below = builder.addRow(null, -INFINITY, 0);
        builder.addTerm(above, j, 1).addTerm(below, j, 1);
        for (int binary : binaries) {
            builder.addTerm(above, binary, -least).addTerm(below, binary, -most);
        }
    }
}
