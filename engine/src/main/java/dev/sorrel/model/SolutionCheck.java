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
            double lower = model.rowLower(i);
            double upper = model.rowUpper(i);
            if (breaks(excess(model.rows(), i, lower, upper), lower, upper, precision)) {
                return Optional.of(rowViolation(Violation.Kind.ROW, model.rowName(i), lower, upper));
            }
        }
        return model.hasSpecialConstraints() ? firstSpecialViolation(precision) : Optional.empty();
    }

    private Optional<Violation> firstSpecialViolation(Precision precision) {
        for (int j = 0; j < values.length; j++) {
            if (semiExcess(j) > precision.feasibility() + Tolerances.ROUND_OFF * Math.abs(values[j])) {
                double limit = values[j] > model.semiUpper(j) ? model.semiUpper(j) : model.semiLower(j);
                return Optional.of(new Violation(Violation.Kind.SEMI, model.variableName(j), values[j], limit));
            }
        }
        for (Indicator each : model.indicators()) {
            if (breaks(indicatorExcess(each), each.lower(), each.upper(), precision)) {
                return Optional.of(rowViolation(Violation.Kind.INDICATOR, each.name(), each.lower(), each.upper()));
            }
        }
        for (Sos set : model.sosSets()) {
            double surplus = surplus(set);
            if (Math.abs(surplus) > precision.feasibility()) {
                return Optional.of(new Violation(Violation.Kind.SOS, set.name(), surplus, 0));
            }
        }
        double[] point = model.generalConstraints().isEmpty() ? values : roundedValues();
        for (GeneralConstraint each : model.generalConstraints()) {
            double result = point[each.result()];
            double function = each.evaluate(point);
            if (Math.abs(result - function) > precision.feasibility() + Tolerances.ROUND_OFF * Math.abs(function)) {
                return Optional.of(new Violation(Violation.Kind.GENERAL, each.name(), result, function));
            }
        }
        return Optional.empty();
    }

    /** Judges the excess of the row that was summed last. */
    private boolean breaks(double excess, double lower, double upper, Precision precision) {
        return !(excess <= 0
                || excess <= precision.rowTolerance(balance.largestCoefficient()) + balance.roundOff(lower, upper));
    }

    private Violation rowViolation(Violation.Kind kind, String name, double lower, double upper) {
        return new Violation(kind, name, balance.activity(), balance.activity() >= upper ? upper : lower);
    }

    double largestViolation() {
        double largest = 0;
        for (int j = 0; j < values.length; j++) {
            largest = Math.max(largest, Math.max(boundExcess(j), Math.abs(values[j] - rounded(j))));
            largest = Math.max(largest, semiExcess(j));
        }
        for (int i = 0; i < model.rowCount(); i++) {
            largest = Math.max(largest, excess(model.rows(), i, model.rowLower(i), model.rowUpper(i)));
        }
        for (Indicator indicator : model.indicators()) {
            largest = Math.max(largest, indicatorExcess(indicator));
        }
        for (Sos set : model.sosSets()) {
            largest = Math.max(largest, Math.abs(surplus(set)));
        }
        double[] point = model.generalConstraints().isEmpty() ? values : roundedValues();
        for (GeneralConstraint each : model.generalConstraints()) {
            largest = Math.max(largest, Math.abs(point[each.result()] - each.evaluate(point)));
        }
        return largest;
    }

    private double[] roundedValues() {
        double[] point = new double[values.length];
        for (int j = 0; j < point.length; j++) {
            point[j] = rounded(j);
        }
        return point;
    }

    private double rounded(int j) {
        return model.isInteger(j) ? Math.rint(values[j]) : values[j];
    }

    private double boundExcess(int j) {
        double nearest = model.isInteger(j) && Math.abs(values[j] - rounded(j)) <= 0.1 ? rounded(j) : values[j];
        return Math.max(model.lower(j) - nearest, nearest - model.upper(j));
    }

    private double semiExcess(int j) {
        if (!model.isSemi(j)) {
            return 0;
        }
        double value = rounded(j);
        return Math.min(Math.abs(value), Math.max(model.semiLower(j) - value, value - model.semiUpper(j)));
    }

    private double indicatorExcess(Indicator indicator) {
        boolean on = rounded(indicator.binary()) == (indicator.value() ? 1 : 0);
        return on ? excess(indicator.terms, indicator.line, indicator.lower(), indicator.upper()) : 0;
    }

    /** The largest value outside the members that may be nonzero, where those are chosen to make it smallest. */
    private double surplus(Sos set) {
        double[] largestFrom = new double[set.size() + set.type()];
        for (int k = set.size() - 1; k >= 0; k--) {
            largestFrom[k] = larger(rounded(set.variable(k)), largestFrom[k + 1]);
        }
        double least = largestFrom[0];
        double largestBefore = 0;
        for (int first = 0; first < set.size(); first++) {
            double outside = larger(largestBefore, largestFrom[first + set.type()]);
            least = Math.abs(outside) < Math.abs(least) ? outside : least;
            largestBefore = larger(largestBefore, rounded(set.variable(first)));
        }
        return least;
    }

    private static double larger(double a, double b) {
        return Math.abs(a) >= Math.abs(b) ? a : b;
    }

    private double excess(SparseMatrix rows, int i, double lower, double upper) {
        balance.clear();
        for (int k = rows.start(i); k < rows.end(i); k++) {
            balance.add(rows.value(k), rounded(rows.index(k)), model.isInteger(rows.index(k)));
        }
        return balance.excess(lower, upper);
    }
}
