package dev.sorrel.constraints.internal;

import dev.sorrel.internal.MinActivity;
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
    private final MinActivity least = new MinActivity();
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
        least.clear();
        for (int k = rows.start(row); k < rows.end(row) && least.infiniteTerms() <= 1; k++) {
            least.add(-most(-sign * rows.value(k), rows.index(k)));
        }
        for (int k = rows.start(row); k < rows.end(row) && least.infiniteTerms() <= 1; k++) {
            double coefficient = sign * rows.value(k);
            tighten(coefficient, rows.index(k), least.roomFor(-most(-coefficient, rows.index(k)), side));
        }
    }

    /** Bounds never cross: the model is then infeasible, which its rows show by themselves. */
    private void tighten(double coefficient, int variable, double room) {
        double sign = Math.signum(coefficient);
        double bound = MinActivity.impliedBound(room, Math.abs(coefficient), model.isInteger(variable));
        double before = most(sign, variable);
        if (bound < before && bound >= -most(-sign, variable) && Math.abs(bound) < Tolerances.INFINITE) {
            progressed |= before - bound > PROGRESS * Math.abs(bound);
            (sign > 0 ? upper : lower)[variable] = sign * bound;
        }
    }
}
