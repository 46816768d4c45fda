package dev.sorrel.cli.portable;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.stream.IntStream;

/** Adds rows to a model, among them those that hold only while a binary has a value. Each M comes from the bounds. */
final class BigMRows {
    /** The sum of the terms is at most the side. */
    record AtMost(int[] variables, double[] coefficients, double side) {}

    final ModelBuilder builder;
    private final Model model;
    private final double[] lower;
    private final double[] upper;

    /** Begins with the model's rows, bounds and integers. */
    BigMRows(Model model) {
        this.model = model;
        builder = model.withoutSpecialConstraints().toBuilder();
        lower = IntStream.range(0, model.variableCount())
                .mapToDouble(model::lower)
                .toArray();
        upper = IntStream.range(0, model.variableCount())
                .mapToDouble(model::upper)
                .toArray();
    }

    /** The largest value of a term whose coefficient is not 0. */
    double largest(int variable, double coefficient) {
        return coefficient * (coefficient > 0 ? upper[variable] : lower[variable]);
    }

    /** Bounds {@code sign * variable} from above, for a sign of 1 or -1. */
    void tighten(int variable, int sign, double bound) {
        if (bound >= largest(variable, sign)) {
            return;
        }
        if (sign > 0) {
            upper[variable] = bound;
            builder.setUpper(variable, bound);
        } else {
            lower[variable] = 0.0 - bound;
            builder.setLower(variable, lower[variable]);
        }
    }

    int addBinary(String name) {
        return builder.addVariable(name, 0, 1, 0, true);
    }

    int add(String name, AtMost row) {
        int index = builder.addRow(name, Double.NEGATIVE_INFINITY, row.side());
        for (int k = 0; k < row.variables().length; k++) {
            builder.addTerm(index, row.variables()[k], row.coefficients()[k]);
        }
        return index;
    }

    /** Adds a row whose side is its largest activity while the binary has the other value. */
    void addConditional(String name, AtMost row, int binary, boolean value, String owner) {
        double most = 0;
        for (int k = 0; k < row.variables().length; k++) {
            int variable = row.variables()[k];
            double coefficient = row.coefficients()[k];
            if (coefficient != 0) {
                most += coefficient * finite(coefficient > 0 ? upper[variable] : lower[variable], variable, owner);
            }
        }
        if (most > row.side()) {
            int index = add(name, value ? new AtMost(row.variables(), row.coefficients(), most) : row);
            builder.addTerm(index, binary, value ? most - row.side() : row.side() - most);
        }
    }

    /** The bound, or an {@link IllegalArgumentException} that says which constraint needs it. */
    double finite(double bound, int variable, String owner) {
        if (Double.isInfinite(bound)) {
            throw new IllegalArgumentException("variable '" + model.variableName(variable) + "' needs "
                    + (bound > 0 ? "an upper" : "a lower") + " bound, to write " + owner + " as ordinary rows");
        }
        return bound;
    }
}
