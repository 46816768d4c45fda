package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.internal.sparse.WorkVector;
import java.util.Optional;

/**
 * The iterations of the bounded dual simplex, from a dual feasible basis. Costs are shifted to keep it so, and
 * perturbed against stalls; the caller takes those changes back. A step that returns no status asks for another.
 */
final class DualSimplex {
    private static final int MAX_REJECTED_PIVOTS = 50;

    final CostPerturbation perturbation;

    /** After an infeasible end, the sign with which the pivot row's ρ proves it. */
    double farkasSign;

    private final Pivoting pivoting;
    private final SimplexState state;
    private final RowPricing pricing;
    private final Certificates certificates;
    private final DualRatioTest ratioTest;
    private final WorkVector flips;
    private int rejectedPivots;
    private long nextCutoffCheck;

    DualSimplex(Pivoting pivoting, Certificates certificates) {
        this.pivoting = pivoting;
        this.certificates = certificates;
        state = pivoting.state;
        pricing = new RowPricing(state);
        perturbation = new CostPerturbation(state, pivoting.random);
        ratioTest = new DualRatioTest(state);
        flips = new WorkVector(state.lp.rowCapacity);
    }

    /** Iterates until the basis is primal feasible, which it reports as optimal. The cutoff is in scaled units. */
    LpStatus run(double cutoff) {
        rejectedPivots = 0;
        nextCutoffCheck = 0;
        pricing.start();
        Optional<LpStatus> end = Optional.empty();
        while (end.isEmpty()) {
            end = provesCutoff(cutoff) ? Optional.of(LpStatus.CUTOFF) : iterate();
        }
        return end.get();
    }

    private boolean provesCutoff(double cutoff) {
        if (state.objective < cutoff || state.iterations < nextCutoffCheck) {
            return false;
        }
        double bound = certificates.dualBound();
        if (bound >= cutoff) {
            state.objective = bound;
            return true;
        }
        nextCutoffCheck = state.iterations + 5;
        return false;
    }

    private Optional<LpStatus> iterate() {
        if (state.factor.wantsRefactoring()) {
            return rebuild();
        }
        int row = pricing.choose();
        Optional<LpStatus> end = row < 0 ? Optional.of(LpStatus.OPTIMAL) : pivoting.limitReached();
        if (end.isPresent()) {
            return end;
        }
        state.factor.solveLeaving(row, pivoting.row.rho);
        if (!pricing.confirm(row, pivoting.row.rho)) {
            return Optional.empty();
        }
        pivoting.row.compute();
        perturbation.extendTo(pivoting.row.entries);
        return pivotIn(row);
    }

    private Optional<LpStatus> pivotIn(int row) {
        int leaving = state.basic[row];
        boolean above = state.basicValue[row] > state.basicUpper[row];
        double target = above ? state.upper[leaving] : state.lower[leaving];
        double excess = state.basicValue[row] - target;
        int entering = ratioTest.choose(pivoting.row.entries, excess, state.factor.updates() > 0 ? 1e-6 : 1e-7);
        if (entering < 0 || Math.abs(ratioTest.pivot) < 1e-5) {
            if (certificates.farkasMargin(pivoting.row.rho, above ? -1 : 1) > 0.5 * state.lp.tolerance[leaving]) {
                farkasSign = above ? -1 : 1;
                return Optional.of(LpStatus.INFEASIBLE);
            }
            if (state.factor.updates() > 0) {
                return rebuild();
            }
            entering = entering < 0 ? ratioTest.choose(pivoting.row.entries, excess, 1e-11) : entering;
        }
        if (entering < 0) {
            return rejectPivot(row);
        }
        pricing.solveEntering(pivoting.loadColumn(entering), pivoting.row.rho);
        if (!pivoting.pivotsAgree(row, ratioTest.pivot)) {
            return rejectPivot(row);
        }
        if (ratioTest.flipCount > 0) {
            flipBounds();
        }
        step(row, above, target, entering);
        return Optional.empty();
    }

    /** The row gave no trustworthy pivot: refactor, or if that is not the cause, let other rows go first. */
    private Optional<LpStatus> rejectPivot(int row) {
        if (state.factor.updates() > 0) {
            if (state.factor.updates() < 10) {
                state.factor.raisePivotThreshold();
            }
            return rebuild();
        }
        pricing.setWeight(row, 1e30);
        return ++rejectedPivots > MAX_REJECTED_PIVOTS ? Optional.of(LpStatus.FAILED) : Optional.empty();
    }

    private void flipBounds() {
        flips.clear();
        for (int k = 0; k < ratioTest.flipCount; k++) {
            int j = ratioTest.variables[k];
            double before = state.value[j];
            state.place(j, state.status[j] == SimplexState.AT_LOWER);
            state.lp.matrix.addColumn(j, state.value[j] - before, flips);
            state.objective += state.reducedCost[j] * (state.value[j] - before);
        }
        state.work += 20L * ratioTest.flipCount + 2L * flips.count;
        state.factor.solve(flips);
        pricing.move(flips);
    }

    private void step(int row, boolean above, double target, int entering) {
        if (state.dualInfeasibility(entering) > 0) {
            state.shiftCost(entering, 0);
        }
        boolean stalled = Math.abs(state.reducedCost[entering]) < 1e-9;
        WorkVector column = pivoting.column;
        double primalStep = (state.basicValue[row] - target) / column.values[row];
        state.objective += state.reducedCost[entering] * primalStep;

        pricing.pivot(row, column, primalStep);
        pivoting.exchange(row, above, entering, state.value[entering] + primalStep);
        pricing.refresh(row);
        if (stalled) {
            perturbation.noteStall();
        }
    }

    private Optional<LpStatus> rebuild() {
        if (!pivoting.refactor()) {
            return Optional.of(LpStatus.STOPPED);
        }
        state.computeDuals();
        if (state.placeAll() > ScaledLp.DUAL_TOLERANCE) {
            perturbation.shiftInfeasibleCosts();
        }
        state.computePrimal();
        pricing.forget();
        return Optional.empty();
    }
}
