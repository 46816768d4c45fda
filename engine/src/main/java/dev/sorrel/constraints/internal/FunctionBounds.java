package dev.sorrel.constraints.internal;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.GeneralConstraint;
import dev.sorrel.model.GeneralConstraint.Kind;
import dev.sorrel.model.Model;

/** Bounds that every solution keeps, carried in turns through the rows and from operands to results. */
final class FunctionBounds {
    private static final int MOST_ROUNDS = 6;

    private final Model model;
    private final double[] lower;
    private final double[] upper;

    /** The bounds that the user gave and that functions of those have, without any row. */
    private final double[] plainLower;

    private final double[] plainUpper;

    FunctionBounds(Model model) {
        this.model = model;
        lower = new double[model.variableCount()];
        upper = new double[lower.length];
        for (int j = 0; j < lower.length; j++) {
            lower[j] = model.lower(j);
            upper[j] = model.upper(j);
        }
        throughFunctions();
        plainLower = lower.clone();
        plainUpper = upper.clone();
        boolean gained = !model.generalConstraints().isEmpty();
        for (int round = 0; round < MOST_ROUNDS && gained; round++) {
            ImpliedBounds implied = new ImpliedBounds(model, lower, upper);
            for (int j = 0; j < lower.length; j++) {
                lower[j] = -tidy(implied.most(-1, j));
                upper[j] = tidy(implied.most(1, j));
            }
            gained = throughFunctions();
        }
    }

    /** Drops the round-off from a short decimal. */
    private static double tidy(double bound) {
        double decimal = Math.rint(bound * 1e4) / 1e4;
        return Math.abs(bound - decimal) <= 0.01 * Tolerances.EPSILON ? decimal : bound;
    }

    /** Tells whether a result gained a bound that it lacked. */
    private boolean throughFunctions() {
        boolean gained = false;
        for (GeneralConstraint each : model.generalConstraints()) {
            int result = each.result();
            double least = -most(each, -1);
            double greatest = most(each, 1);
            gained |= Double.isInfinite(lower[result]) && Double.isFinite(least);
            gained |= Double.isInfinite(upper[result]) && Double.isFinite(greatest);
            // Bounds never cross: the model is then infeasible, which its linear form shows by itself.
            lower[result] = Math.max(lower[result], Math.min(least, upper[result]));
            upper[result] = Math.min(upper[result], Math.max(greatest, lower[result]));
        }
        return gained;
    }

    /** The most that {@code sign} times a variable can be. */
    double most(double sign, int variable) {
        return sign > 0 ? upper[variable] : -lower[variable];
    }

    /** The most that {@code sign} times the function can be. */
    private double most(GeneralConstraint function, double sign) {
        int[] operands = function.operands();
        return switch (function.kind()) {
            case ABS ->
                sign > 0
                        ? Math.max(most(1, operands[0]), most(-1, operands[0]))
                        : Math.min(0, Math.min(most(1, operands[0]), most(-1, operands[0])));
            case MIN, MAX -> {
                boolean outwards = sign > 0 == (function.kind() == Kind.MAX);
                double none = outwards ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
                double most = function.constant().isPresent()
                        ? sign * function.constant().getAsDouble()
                        : none;
                for (int operand : operands) {
                    most = outwards ? Math.max(most, most(sign, operand)) : Math.min(most, most(sign, operand));
                }
                yield most;
            }
            case AND, OR -> sign > 0 ? 1 : 0;
            case PRODUCT -> Math.max(0, most(sign, operands[1]));
        };
    }

    /** What an absolute value or a maximum never falls below, whatever the rows say; for a minimum, its negation. */
    double floorOf(GeneralConstraint function) {
        if (function.kind() == Kind.ABS) {
            return 0;
        }
        double sign = function.kind() == Kind.MAX ? 1 : -1;
        double floor = sign * function.constant().orElse(sign * Double.NEGATIVE_INFINITY);
        for (int operand : function.operands()) {
            floor = Math.max(floor, sign > 0 ? plainLower[operand] : -plainUpper[operand]);
        }
        return floor;
    }
}
