package dev.sorrel.model;

import dev.sorrel.internal.Precision;
import dev.sorrel.internal.RowBalance;
import dev.sorrel.internal.Tolerances;
import java.util.Optional;

/** Judges a point on a model as its author wrote it: integers are rounded first, and no digit is lost in a sum. */
final class SolutionCheck {
    private final Model model;
    private final double[] values;
    private final RowBalance balance = new RowBalance();

    SolutionCheck(Model model, double[] values) {
        if (values.length != model.variableCount()) {
            throw new IllegalArgumentException(
                    values.length + " values given for a model of " + model.variableCount() + " variables");
        }
        this.model = model;
        this.values = values;
    }

    Optional<Violation> firstViolation(Precision precision) {
        for (int j = 0; j < values.length; j++) {
            double value = values[j];
            double roundOff = model.isInteger(j) ? 0 : Tolerances.ROUND_OFF * Math.abs(value);
            if (!Double.isFinite(value) || boundExcess(j) > precision.feasibility() + roundOff) {
                double limit = rounded(j) > model.upper(j) ? model.upper(j) : model.lower(j);
                return Optional.of(new Violation(Violation.Kind.BOUND, model.variableName(j), value, limit));
            }
            if (Math.abs(value - rounded(j)) > precision.integrality()) {
                return Optional.of(new Violation(Violation.Kind.INTEGRALITY, model.variableName(j), value, rounded(j)));
            }
        }
        for (int i = 0; i < model.rowCount(); i++) {
            double excess = rowExcess(i);
            if (!(excess <= 0
                    || excess
                            <= precision.rowTolerance(balance.largestCoefficient())
                                    + balance.roundOff(model.rowLower(i), model.rowUpper(i)))) {
                double limit = balance.activity() >= model.rowUpper(i) ? model.rowUpper(i) : model.rowLower(i);
                return Optional.of(new Violation(Violation.Kind.ROW, model.rowName(i), balance.activity(), limit));
            }
        }
        return Optional.empty();
    }

    double largestViolation() {
        double largest = 0;
        for (int j = 0; j < values.length; j++) {
            largest = Math.max(largest, Math.max(boundExcess(j), Math.abs(values[j] - rounded(j))));
        }
        for (int i = 0; i < model.rowCount(); i++) {
            largest = Math.max(largest, rowExcess(i));
        }
        return largest;
    }

    private double rounded(int j) {
        return model.isInteger(j) ? Math.rint(values[j]) : values[j];
    }

    private double boundExcess(int j) {
        double nearest = model.isInteger(j) && Math.abs(values[j] - rounded(j)) <= 0.1 ? rounded(j) : values[j];
        return Math.max(model.lower(j) - nearest, nearest - model.upper(j));
    }

    private double rowExcess(int i) {
        SparseMatrix rows = model.rows();
        balance.clear();
        for (int k = rows.start(i); k < rows.end(i); k++) {
            balance.add(rows.value(k), rounded(rows.index(k)), model.isInteger(rows.index(k)));
        }
        return balance.excess(model.rowLower(i), model.rowUpper(i));
    }
}
