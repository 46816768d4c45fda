package dev.sorrel.lp.internal;

import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpStatus;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** What the dual and the primal simplex share: the changes of basis, and the limits on their number. */
final class Pivoting {
    final SimplexState state;
    final PivotRow row;
    /** The entering column, B⁻¹a. */
    final WorkVector column;

    final SplittableRandom random = new SplittableRandom(1);
    long iterations;

    /** An estimate of the entries visited so far. */
    long work;

    private final Factorizer factorizer;
    /** Carries the edge weights through a factorization, which moves the variables to other rows. */
    private final double[] weightOfVariable;

    private long iterationLimit;
    private long stallLimit;
    private BooleanSupplier stop;
    private boolean factored;

    Pivoting(SimplexState state) {
        this.state = state;
        row = new PivotRow(state);
        column = new WorkVector(state.lp.rows);
        factorizer = new Factorizer(state.lp, state.factor);
        weightOfVariable = new double[state.lp.total];
        resetWeights();
    }

    void resetWeights() {
        Arrays.fill(weightOfVariable, 1);
        Arrays.fill(state.edgeWeight, 1);
    }

    /** Gives a basic variable the weight that it has in another LP. */
    void adoptWeight(int variable, double weight) {
        weightOfVariable[variable] = weight;
    }

    /** The weights of the basic variables, by variable. */
    double[] weights() {
        for (int r = 0; r < state.lp.rows && factored; r++) {
            weightOfVariable[state.basic[r]] = state.edgeWeight[r];
        }
        return weightOfVariable;
    }

    void begin(LpLimits limits) {
        iterationLimit = iterations + limits.iterations();
        stallLimit = iterations + 10_000 + 100L * state.lp.total;
        stop = limits.stop();
    }

    /** The status to end with if no further iteration is allowed, else null. */
    LpStatus limitReached() {
        if (iterations >= iterationLimit) {
            return LpStatus.ITERATION_LIMIT;
        }
        if (iterations >= stallLimit) {
            return LpStatus.FAILED;
        }
        return stop.getAsBoolean() ? LpStatus.STOPPED : null;
    }

    void pivotMoreCarefully() {
        factorizer.pivotMoreCarefully();
    }

    /** Factors the basis, replacing dependent columns by logicals. Primal and dual values are then out of date. */
    void refactor() {
        weights();
        factored = true;
        factorizer.factor(state.status, state.basic);
        work += 20L * (state.factor.nonzeros() + state.lp.rows) + 4L * state.lp.total + state.lp.byRow.size;
        for (int r = 0; r < state.lp.rows; r++) {
            state.makeBasic(state.basic[r], r);
            state.edgeWeight[r] = weightOfVariable[state.basic[r]];
        }
        for (int j = 0; j < state.lp.columns; j++) {
            int r = state.position[j];
            if (state.status[j] == SimplexState.BASIC && (state.lp.rows == 0 || state.basic[r] != j)) {
                state.place(j, false);
            }
        }
    }

    /** Lays out the entering column, for the caller to solve. */
    WorkVector loadColumn(int entering) {
        column.clear();
        state.lp.addColumn(entering, 1, column);
        return column;
    }

    /** Whether the pivot as computed from the row and from the column agree; if not, the factors have decayed. */
    boolean pivotsAgree(int leavingRow, double fromRow) {
        double fromColumn = column.values[leavingRow];
        double tolerance = state.factor.updates() > 0 ? 1e-8 : 1e-3;
        return Math.abs(fromColumn - fromRow) <= tolerance * Math.abs(fromColumn);
    }

    /** Exchanges two variables once the basic values have moved, and updates reduced costs and factors. */
    void exchange(int leavingRow, boolean leavesAtUpper, int entering, double enteringValue) {
        int leaving = state.basic[leavingRow];
        double dualStep = state.reducedCost[entering] / column.values[leavingRow];
        if (dualStep != 0) {
            row.updateReducedCosts(dualStep);
        }
        state.reducedCost[entering] = 0;
        state.reducedCost[leaving] = -dualStep;
        state.place(leaving, leavesAtUpper);
        state.makeBasic(entering, leavingRow);
        state.basicValue[leavingRow] = enteringValue;
        row.refresh(entering);
        row.refresh(leaving);
        state.factor.update(leavingRow, column.values[leavingRow]);
        iterations++;
        long solved = column.count + row.rho.count;
        long dense = 3L * (state.lp.rows + state.factor.nonzeros());
        work += 300
                + row.work
                + 5L * row.entries.size
                + 4 * solved
                + Math.min(dense, 40 * solved + 3L * state.factor.overhead());
    }
}
