package dev.sorrel.lp.internal;

import dev.sorrel.lp.LpStatus;

/**
 * The iterations of the bounded dual simplex, from a dual feasible basis. Costs are shifted to keep it so, and
 * perturbed once steps stall; the caller takes those changes back.
 */
final class DualSimplex {
    private static final int STALLS_BEFORE_PERTURBING = 5;
    private static final double PERTURBATION = 1e-6;
    private static final int MAX_SETBACKS = 50;

    private final Pivoting pivoting;
    private final SimplexState state;
    private final RowPricing pricing;
    private final Certificates certificates;
    private final DualRatioTest ratioTest;
    private final WorkVector flips;
    private int stalls;
    private int setbacks;
    private long nextCutoffCheck;

    /** After an infeasible end, the sign with which the pivot row's ρ proves it. */
    double farkasSign;

    DualSimplex(Pivoting pivoting, RowPricing pricing, Certificates certificates) {
        this.pivoting = pivoting;
        this.pricing = pricing;
        this.certificates = certificates;
        state = pivoting.state;
        ratioTest = new DualRatioTest(state);
        flips = new WorkVector(state.lp.rows);
    }

    /** Iterates until the basis is primal feasible, which it reports as optimal. The cutoff is in scaled units. */
    LpStatus run(double cutoff) {
        stalls = 0;
        setbacks = 0;
        nextCutoffCheck = 0;
        pivoting.row.refreshAll();
        pricing.forget();
        LpStatus status = null;
        while (status == null) {
            status = provesCutoff(cutoff) ? LpStatus.CUTOFF : iterate();
        }
        return status;
    }

    private boolean provesCutoff(double cutoff) {
        if (state.objective < cutoff || pivoting.iterations < nextCutoffCheck) {
            return false;
        }
        double bound = certificates.dualBound();
        if (bound >= cutoff) {
            state.objective = bound;
            return true;
        }
        nextCutoffCheck = pivoting.iterations + 5;
        return false;
    }

    /** One iteration; returns null to go on. */
    private LpStatus iterate() {
        if (state.factor.wantsRefactoring()) {
            rebuild();
        }
        int row = chooseRow();
        if (row < 0) {
            return LpStatus.OPTIMAL;
        }
        LpStatus limit = pivoting.limitReached();
        if (limit != null) {
            return limit;
        }
        pivoting.row.compute();
        int leaving = state.basic[row];
        boolean above = state.basicValue[row] > state.basicUpper[row];
        double target = above ? state.upper[leaving] : state.lower[leaving];
        double excess = state.basicValue[row] - target;
        int entering = ratioTest.choose(pivoting.row.entries, excess, state.factor.updates() > 0 ? 1e-6 : 1e-7);
        if (entering < 0 || Math.abs(ratioTest.pivot) < 1e-5) {
            if (certificates.farkasMargin(pivoting.row.rho, above ? -1 : 1) > 0.5 * state.lp.tolerance[leaving]) {
                farkasSign = above ? -1 : 1;
                return LpStatus.INFEASIBLE;
            }
            if (state.factor.updates() > 0) {
                rebuild();
                return null;
            }
            entering = entering < 0 ? ratioTest.choose(pivoting.row.entries, excess, 1e-11) : entering;
        }
        if (entering < 0) {
            return setBack(row);
        }
        pricing.solveEntering(pivoting.loadColumn(entering), pivoting.row.rho);
        if (!pivoting.pivotsAgree(row, ratioTest.pivot)) {
            return setBack(row);
        }
        flipBounds();
        step(row, above, target, entering);
        return null;
    }

    private int chooseRow() {
        while (true) {
            int row = pricing.choose();
            if (row < 0) {
                return row;
            }
            state.factor.solveLeaving(row, pivoting.row.rho);
            if (pricing.confirm(row, pivoting.row.rho)) {
                return row;
            }
        }
    }

    /** The row gave no trustworthy pivot: refactor, or if that is not the cause, let other rows go first. */
    private LpStatus setBack(int row) {
        if (state.factor.updates() > 0) {
            if (state.factor.updates() < 10) {
                pivoting.pivotMoreCarefully();
            }
            rebuild();
            return null;
        }
        state.edgeWeight[row] = 1e30;
        return ++setbacks > MAX_SETBACKS ? LpStatus.FAILED : null;
    }

    private void flipBounds() {
        if (ratioTest.flipCount == 0) {
            return;
        }
        flips.clear();
        for (int k = 0; k < ratioTest.flipCount; k++) {
            int j = ratioTest.variables[k];
            double before = state.value[j];
            state.place(j, state.status[j] == SimplexState.AT_LOWER);
            state.lp.addColumn(j, state.value[j] - before, flips);
            state.objective += state.reducedCost[j] * (state.value[j] - before);
        }
        state.factor.solve(flips);
        pricing.move(flips, 1);
    }

    private void step(int row, boolean above, double target, int entering) {
        if (state.dualInfeasibility(entering) > 0) {
            state.shiftCost(entering, 0);
        }
        boolean stalled = Math.abs(state.reducedCost[entering]) < 1e-9;
        WorkVector column = pivoting.column;
        double primalStep = (state.basicValue[row] - target) / column.values[row];
        state.objective += state.reducedCost[entering] * primalStep;

        pricing.updateWeights(row, column);
        pricing.move(column, primalStep);
        pivoting.exchange(row, above, entering, state.value[entering] + primalStep);
        pricing.check(row);
        if (stalled && ++stalls % (20 * STALLS_BEFORE_PERTURBING) == STALLS_BEFORE_PERTURBING) {
            perturb();
        }
    }

    /** Moves reduced costs near zero away from it by small random amounts, which breaks the ties that stall. */
    private void perturb() {
        for (int j = 0; j < state.lp.total; j++) {
            byte side = state.status[j];
            if (side == SimplexState.AT_LOWER || side == SimplexState.AT_UPPER) {
                double size = PERTURBATION * (1 + Math.min(100, Math.abs(state.lp.cost[j])));
                state.shiftCost(j, state.reducedCost[j] + side * size * (1 + pivoting.random.nextDouble()));
            }
        }
    }

    /** Shifts costs until the basis is dual feasible. */
    void shiftInfeasibleCosts() {
        for (int j = 0; j < state.lp.total; j++) {
            if (state.dualInfeasibility(j) > ScaledLp.DUAL_TOLERANCE) {
                int side = state.status[j] == SimplexState.FREE ? 0 : state.status[j];
                state.shiftCost(j, side * ScaledLp.DUAL_TOLERANCE * (1 + pivoting.random.nextDouble()));
            }
        }
    }

    private void rebuild() {
        pivoting.refactor();
        state.computeDuals();
        if (state.placeNonbasics() > ScaledLp.DUAL_TOLERANCE) {
            shiftInfeasibleCosts();
        }
        state.computePrimal();
        pivoting.row.refreshAll();
        pricing.forget();
    }
}
