package dev.sorrel.constraints.internal;

import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;

/** Bounds that every solution keeps, from a few rounds of row activities. Round-off only ever loosens them. */
final class ImpliedBounds {
    private static final int ROUNDS = 8;
    /** A bound that moves by less than this share does not earn another round. */
    private static final double PROGRESS = 0.01;

    private final Model model;
    private final double[] lower;
    private final double[] upper;
    private final ExactSum least = new ExactSum();
    private boolean progressed = true;

    /** Starts from these bounds, which it does not change. */
    ImpliedBounds(Model model, double[] lower, double[] upper) {
        this.model = model;
        this.lower = lower.clone();
        this.upper = upper.clone();
        for (int round = 0; round < ROUNDS && progressed; round++) {
            progressed = false;
            for (int k = 0; k < model.rowCount(); k++) {
                // Sweeping both ways carries a bound along a chain of rows, whichever way it runs.
                int row = round % 2 == 0 ? k : model.rowCount() - 1 - k;
                propagate(row, 1, model.rowUpper(row));
                propagate(row, -1, -model.rowLower(row));
            }
        }
    }

    /** The most that {@code coefficient} times the variable can be. */
    double most(double coefficient, int variable) {
        return coefficient * (coefficient > 0 ? upper[variable] : lower[variable]);
    }

    /** Tightens by {@code sign * row <= side}. */
    private void propagate(int row, double sign, double side) {
        if (!Double.isFinite(side)) {
            return;
        }
        SparseMatrix rows = model.rows();
        least.set(0);
        double magnitude = Math.abs(side);
        int unbounded = -1;
        for (int k = rows.start(row); k < rows.end(row); k++) {
            double term = -most(-sign * rows.value(k), rows.index(k));
            if (Double.isFinite(term)) {
                least.add(term);
                magnitude += Math.abs(term);
            } else if (unbounded >= 0) {
                return;
            } else {
                unbounded = k;
            }
        }
        double room = Tolerances.ROUND_OFF * magnitude - least.minus(side);
        if (unbounded >= 0) {
            tighten(sign * rows.value(unbounded), rows.index(unbounded), room);
            return;
        }
        for (int k = rows.start(row); k < rows.end(row); k++) {
            double coefficient = sign * rows.value(k);
            tighten(coefficient, rows.index(k), room - most(-coefficient, rows.index(k)));
        }
    }

    /** Bounds never cross: the model is then infeasible, which its rows show by themselves. */
    private void tighten(double coefficient, int variable, double limit) {
        double sign = Math.signum(coefficient);
        double bound = model.isInteger(variable)
                ? Tolerances.floor((limit + Tolerances.FEASIBILITY) / Math.abs(coefficient))
                : limit / Math.abs(coefficient);
        double before = most(sign, variable);
        if (bound < before && bound >= -most(-sign, variable) && Math.abs(bound) < Tolerances.INFINITE) {
            progressed |= before - bound > PROGRESS * Math.abs(bound);
            (sign > 0 ? upper : lower)[variable] = sign * bound;
        }
    }
}
