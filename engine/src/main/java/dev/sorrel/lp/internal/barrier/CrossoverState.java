package dev.sorrel.lp.internal.barrier;

import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.internal.cholesky.WorkCounter;
import dev.sorrel.lp.internal.factor.BasisFactor;
import dev.sorrel.lp.internal.sparse.SparseLines;
import dev.sorrel.lp.internal.sparse.WorkVector;
import java.util.Arrays;

/**
 * A complementary pair of primal and dual solutions, and a basis that they need not belong to yet: a nonbasic variable
 * may lie between its bounds, and a basic one may have a reduced cost.
 */
final class CrossoverState {
    /** No push pivots on a smaller entry. */
    static final double LEAST_PIVOT = 1e-5;

    /** How far a ratio test may overstep a bound or a sign, to find a larger pivot. */
    static final double TOLERANCE = 1e-9;

    final BarrierLp lp;
    final double[] x;
    final double[] reducedCost;

    /** The variable at each position of the basis. */
    final int[] basic;

    /** The position of each variable, or -1. */
    final int[] position;

    /** B⁻¹a for the last {@link #solveColumn}, by position. */
    final WorkVector column;

    /** The row of B⁻¹ for the last {@link #solveRow}. */
    final WorkVector inverseRow;

    final WorkCounter counter;
    private final BasisFactor factor;
    private long countedWork;

    CrossoverState(BarrierLp lp, WorkCounter counter) {
        this.lp = lp;
        this.counter = counter;
        x = new double[lp.total];
        reducedCost = new double[lp.total];
        basic = new int[lp.rows];
        position = new int[lp.total];
        column = new WorkVector(lp.rows);
        inverseRow = new WorkVector(lp.rows);
        factor = new BasisFactor(
                new SparseLines(lp.byColumn.start(), lp.byColumn.index(), lp.byColumn.value()), lp.rows);
    }

    boolean isInterior(int variable) {
        return x[variable] != lp.lower[variable] && x[variable] != lp.upper[variable];
    }

    /** Makes as many of the candidates basic as are independent, and completes the basis with logicals. */
    void factor(int[] candidates) {
        if (factor.factor(candidates, candidates.length, basic, counter::poll)) {
            Arrays.fill(position, -1);
            for (int r = 0; r < lp.rows; r++) {
                position[basic[r]] = r;
            }
        }
        countWork();
    }

    void solveColumn(int variable) {
        column.clear();
        if (variable >= lp.columns) {
            column.add(variable - lp.columns, 1);
        } else {
            for (int k = lp.byColumn.start()[variable]; k < lp.byColumn.start()[variable + 1]; k++) {
                column.add(lp.byColumn.index()[k], lp.byColumn.value()[k]);
            }
        }
        factor.solveEntering(column);
        countWork();
    }

    void solveRow(int r) {
        factor.solveLeaving(r, inverseRow);
        countWork();
    }

    /**
     * Puts a variable at a position, after {@link #solveColumn} for the one and {@link #solveRow} for the other.
     *
     * @return false if the two solves disagree on the pivot; the basis is then as before, and freshly factored
     */
    boolean exchange(int r, int entering) {
        double fromColumn = column.values[r];
        double fromRow = entering < lp.columns
                ? lp.byColumn.dot(entering, inverseRow.values)
                : inverseRow.values[entering - lp.columns];
        boolean agree = Math.abs(fromColumn - fromRow) <= 1e-7 * Math.abs(fromColumn);
        if (!agree && factor.updates() > 0) {
            factor(basic.clone());
            return false;
        }
        position[basic[r]] = -1;
        position[entering] = r;
        basic[r] = entering;
        if (agree) {
            factor.update(r, fromColumn);
        }
        if (!agree || factor.wantsRefactoring()) {
            factor(basic.clone());
        }
        return true;
    }

    BasisStatus[] statuses() {
        BasisStatus[] statuses = new BasisStatus[lp.total];
        for (int j = 0; j < lp.total; j++) {
            boolean atUpper = lp.isFixed(j) ? reducedCost[j] < 0 : lp.upper[j] - x[j] < x[j] - lp.lower[j];
            BasisStatus nonbasic = lp.isFree(j) ? BasisStatus.ZERO : atUpper ? BasisStatus.UPPER : BasisStatus.LOWER;
            statuses[j] = position[j] >= 0 ? BasisStatus.BASIC : nonbasic;
        }
        return statuses;
    }

    private void countWork() {
        counter.spend(factor.work() - countedWork);
        countedWork = factor.work();
    }
}
