package dev.sorrel.lp.internal;

import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpStatus;

/** Takes a basis to a checked answer: dual phase 1 if needed, the dual simplex, and the primal to clean up. */
final class SimplexDriver {
    private static final int MAX_ROUNDS = 12;
    private static final int POLISHING_ROUNDS = 3;
    private static final double FINEST_DUAL_TOLERANCE = 1e-11;

    /** Stands for an infinite range when judging what a reduced cost could gain. */
    private static final double ASSUMED_RANGE = 1e6;
    /** Smaller dual infeasibilities are shifted away rather than given a phase 1. */
    private static final double PHASE_ONE_FROM = 1e-4;

    /** How much of the state must be recomputed before iterating; each level implies those before it. */
    enum Stale {
        NOTHING,
        PRIMAL,
        DUALS,
        FACTORS
    }

    final Pivoting pivoting;

    Stale stale = Stale.FACTORS;

    /** How far the last optimum may lie above the true one, for reduced costs within the tolerance. */
    double possibleGain;

    private final SimplexState state;
    private final Certificates certificates;
    private final DualSimplex dual;
    private final PrimalSimplex primal;

    SimplexDriver(SimplexState state) {
        this.state = state;
        pivoting = new Pivoting(state);

        certificates = new Certificates(state);
        dual = new DualSimplex(pivoting, new RowPricing(state), certificates);
        primal = new PrimalSimplex(pivoting);
    }

    void invalidate(Stale level) {
        if (level.compareTo(stale) > 0) {
            stale = level;
        }
    }

    LpStatus solve(LpLimits limits) {
        pivoting.begin(limits);
        return conclude(limits, true);
    }

    /**
     * Solves from another LP's basis: by the primal simplex if it is still feasible, as after a change of costs.
     * Otherwise costs are shifted for the dual simplex, since a phase 1 would wander far from this basis.
     */
    LpStatus resume(LpLimits limits) {
        pivoting.begin(limits);
        pivoting.refactor();
        for (int j = 0; j < state.lp.total; j++) {
            if (state.status[j] != SimplexState.BASIC) {
                state.place(j, state.status[j] == SimplexState.AT_UPPER);
            }
        }
        state.computeDuals();
        state.computePrimal();
        stale = Stale.DUALS;
        if (state.isPrimalFeasible()) {
            LpStatus status = primal.run(ScaledLp.DUAL_TOLERANCE);
            state.restoreBounds();
            if (isLimit(status)) {
                state.objective = Double.NEGATIVE_INFINITY;
                return status;
            }
        }
        return conclude(limits, false);
    }

    private static boolean isLimit(LpStatus status) {
        return status == LpStatus.STOPPED || status == LpStatus.ITERATION_LIMIT;
    }

    private LpStatus conclude(LpLimits limits, boolean allowPhaseOne) {
        double cutoff = (limits.cutoff() - state.lp.offset) / state.lp.objectiveScale;
        pivoting.work += 500 + 8L * state.lp.total + state.lp.byRow.size / 2 + 3L * state.factor.nonzeros();
        possibleGain = 0;
        LpStatus status = attempt(cutoff, allowPhaseOne);
        if (status == LpStatus.FAILED) {
            state.useLogicalBasis();
            pivoting.resetWeights();
            pivoting.pivotMoreCarefully();
            pivoting.begin(limits);
            stale = Stale.FACTORS;
            status = attempt(cutoff, true);
        }
        return status;
    }

    double farkasSign() {
        return dual.farkasSign;
    }

    private LpStatus attempt(double cutoff, boolean allowPhaseOne) {
        LpStatus status = null;
        for (int round = 0; round < MAX_ROUNDS && status == null; round++) {
            status = makeDualFeasible(allowPhaseOne && round == 0);
            if (status == LpStatus.OPTIMAL) {
                status = dual.run(cutoff);
            }
            state.restoreCosts();
            stale = Stale.DUALS;
            if (status == LpStatus.OPTIMAL) {
                status = finish(round);
            }
        }
        return status == null ? LpStatus.FAILED : status;
    }

    private LpStatus makeDualFeasible(boolean allowPhaseOne) {
        if (stale == Stale.FACTORS) {
            pivoting.refactor();
        }
        if (stale.compareTo(Stale.DUALS) >= 0) {
            state.computeDuals();
        }
        if (stale == Stale.NOTHING) {
            return LpStatus.OPTIMAL;
        }
        double worst = state.placeNonbasics();
        if (worst > PHASE_ONE_FROM && allowPhaseOne) {
            LpStatus status = phaseOne();
            if (isLimit(status)) {
                state.objective = Double.NEGATIVE_INFINITY;
                return status;
            }
        }
        if (worst > ScaledLp.DUAL_TOLERANCE) {
            dual.shiftInfeasibleCosts();
        }
        state.computePrimal();
        return LpStatus.OPTIMAL;
    }

    /** Minimises the dual infeasibility by solving the LP with its bounds replaced by a small box around zero. */
    private LpStatus phaseOne() {
        for (int j = 0; j < state.lp.total; j++) {
            boolean noLower = state.lower[j] == Double.NEGATIVE_INFINITY;
            boolean noUpper = state.upper[j] == Double.POSITIVE_INFINITY;
            double width = noLower && noUpper ? 1000 : 1;
            state.lower[j] = noLower ? -width : 0;
            state.upper[j] = noUpper ? width : 0;
        }
        for (int row = 0; row < state.lp.rows; row++) {
            state.loadBasicBounds(row);
        }
        state.placeNonbasics();
        state.computePrimal();
        LpStatus status = dual.run(Double.POSITIVE_INFINITY);
        state.restoreBounds();
        state.restoreCosts();
        state.computeDuals();
        state.placeNonbasics();
        return status;
    }

    /** Judges a primal feasible basis under the true costs; null asks for another round. */
    private LpStatus finish(int round) {
        // An ill-conditioned basis cannot meet the strict test even when freshly factored.
        double leniency = round >= 2 && state.factor.updates() == 0 ? 100 : 1;
        double dualError = state.computeDuals();
        if (!(dualError <= leniency * 0.1 * ScaledLp.DUAL_TOLERANCE && certificates.primalError() <= leniency)) {
            if (state.factor.updates() == 0) {
                pivoting.pivotMoreCarefully();
            }
            stale = Stale.FACTORS;
            return null;
        }
        double worst = state.worstDualInfeasibility();
        double tolerance = ScaledLp.DUAL_TOLERANCE * (round < MAX_ROUNDS / 2 ? 1 : 10);
        if (worst <= tolerance) {
            state.objective = 0;
            for (int j = 0; j < state.lp.columns; j++) {
                state.objective += state.cost[j] * state.valueOf(j);
            }
            // A reduced cost within the tolerance still matters on a variable that can move far, or that costs little.
            double noise = Math.max(FINEST_DUAL_TOLERANCE, 100 * dualError);
            boolean polish = worst > noise
                    && round < POLISHING_ROUNDS
                    && state.possibleGain(noise, ASSUMED_RANGE) > 1e-11 * Math.max(1, Math.abs(state.objective));
            if (!polish) {
                possibleGain = state.lp.hasFaintCosts
                        ? certificates.faintGain()
                        : worst > noise ? state.possibleGain(noise, 0) : 0;
                stale = Stale.NOTHING;
                return LpStatus.OPTIMAL;
            }
            tolerance = noise;
        }
        LpStatus status = primal.run(Math.min(tolerance, ScaledLp.DUAL_TOLERANCE));
        if (status == LpStatus.UNBOUNDED && worst <= ScaledLp.DUAL_TOLERANCE) {
            // So faint a ray may be round-off; a later round settles for the usual tolerance.
            status = LpStatus.OPTIMAL;
        }
        state.restoreBounds();
        return status == LpStatus.OPTIMAL ? null : status;
    }
}
