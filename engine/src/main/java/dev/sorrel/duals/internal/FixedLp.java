package dev.sorrel.duals.internal;

import dev.sorrel.model.GeneralConstraint;
import dev.sorrel.model.GeneralConstraint.Kind;
import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sos;

/** The LP that is left of a model once a solution has made all its discrete choices. */
public final class FixedLp {
    private FixedLp() {}

    /** Whether the model has no discrete choice. */
    public static boolean isLp(Model model) {
        return model.integerCount() == 0 && !model.hasSpecialConstraints();
    }

    /** No index changes. A row for each indicator follows the model's, and has no sides if the indicator is off. */
    static Model of(Model model, double[] solution) {
        if (isLp(model)) {
            return model;
        }
        ModelBuilder lp = model.withoutSpecialConstraints().toBuilder();
        for (int j = 0; j < solution.length; j++) {
            if (model.isInteger(j)) {
                fix(lp.setInteger(j, false), j, Math.rint(solution[j]));
            } else if (model.isSemi(j)) {
                settleSemi(model, j, solution[j], lp);
            }
        }
        for (Sos set : model.sosSets()) {
            settle(set, solution, lp);
        }
        for (Indicator indicator : model.indicators()) {
            int row = lp.row(indicator.name()).index();
            if (Math.rint(solution[indicator.binary()]) == (indicator.value() ? 1 : 0)) {
                lp.setRowLower(row, indicator.lower()).setRowUpper(row, indicator.upper());
            }
            for (int k = 0; k < indicator.size(); k++) {
                lp.addTerm(row, indicator.variable(k), indicator.coefficient(k));
            }
        }
        for (GeneralConstraint general : model.generalConstraints()) {
            keepToPiece(general, solution, lp);
        }
        return lp.build();
    }

    /** A logical function needs no row, since all its variables are fixed. */
    private static void keepToPiece(GeneralConstraint general, double[] solution, ModelBuilder lp) {
        int[] operands = general.operands();
        int result = general.result();
        if (general.kind() == Kind.PRODUCT) {
            int row = lp.addRow(general.name(), 0, 0);
            lp.addTerm(row, result, 1).addTerm(row, operands[1], -Math.rint(solution[operands[0]]));
        } else if (!general.isLogical()) {
            double sign = general.kind() == Kind.MIN ? -1 : 1;
            double value = general.evaluate(solution);
            boolean tied = false;
            for (int operand : operands) {
                for (int factor = general.kind() == Kind.ABS ? -1 : 1; factor <= 1; factor += 2) {
                    boolean decides = !tied && factor * solution[operand] == value;
                    tied |= decides;
                    int row = lp.addRow(general.name(), 0, decides ? 0 : Double.POSITIVE_INFINITY);
                    lp.addTerm(row, result, sign).addTerm(row, operand, -sign * factor);
                }
            }
            if (general.constant().isPresent()) {
                double side = sign * general.constant().getAsDouble();
                lp.addTerm(lp.addRow(general.name(), side, tied ? Double.POSITIVE_INFINITY : side), result, sign);
            }
        }
    }

    private static void fix(ModelBuilder lp, int variable, double value) {
        lp.setLower(variable, value).setUpper(variable, value);
    }

    private static void settleSemi(Model model, int variable, double value, ModelBuilder lp) {
        double lower = model.semiLower(variable);
        double upper = model.semiUpper(variable);
        if (lower > upper || Math.abs(value) <= Math.max(lower - value, value - upper)) {
            fix(lp, variable, 0);
        } else {
            lp.setLower(variable, lower).setUpper(variable, upper);
        }
    }

    /** Only the largest member may move, and in a set of type 2 its larger neighbour; the rest are 0 or round-off. */
    private static void settle(Sos set, double[] solution, ModelBuilder lp) {
        int largest = 0;
        for (int k = 1; k < set.size(); k++) {
            largest = size(set, k, solution) > size(set, largest, solution) ? k : largest;
        }
        int step = size(set, largest + 1, solution) > size(set, largest - 1, solution) ? 1 : -1;
        int partner = set.type() == 2 ? largest + step : largest;
        for (int k = 0; k < set.size(); k++) {
            if (k != largest && k != partner || size(set, k, solution) == 0) {
                fix(lp, set.variable(k), 0);
            }
        }
    }

    private static double size(Sos set, int position, double[] solution) {
        return position < 0 || position >= set.size() ? 0 : Math.abs(solution[set.variable(position)]);
    }

    /** The LP with each side and bound that the point misses moved to the point. */
    static Model admitting(Model lp, double[] point) {
        ModelBuilder wider = lp.toBuilder();
        for (int j = 0; j < point.length; j++) {
            wider.setLower(j, Math.min(lp.lower(j), point[j])).setUpper(j, Math.max(lp.upper(j), point[j]));
        }
        double[] activities = WarmLp.activities(lp, point);
        for (int i = 0; i < activities.length; i++) {
            wider.setRowLower(i, Math.min(lp.rowLower(i), activities[i]));
            wider.setRowUpper(i, Math.max(lp.rowUpper(i), activities[i]));
        }
        return wider.build();
    }
}
