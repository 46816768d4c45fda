package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.internal.simplex.SimplexState.Stale;
import java.util.Optional;

/**
 * Takes a basis to a checked answer. Every solve ends in rounds of the dual simplex, a check under the true costs and
 * bounds, and the primal simplex to clean up. A step that returns no status asks for the next.
 */
final class SimplexDriver {
    private static final int MAX_ROUNDS = 12;
    private static final int POLISHING_ROUNDS = 3;
    private static final double FINEST_DUAL_TOLERANCE = 1e-11;

    /** Stands for an infinite range when judging what a reduced cost could gain. */
    private static final double ASSUMED_RANGE = 1e6;
    /** Smaller dual infeasibilities are shifted away rather than given a phase 1. */
    private static final double PHASE_ONE_FROM = 1e-4;

    final Pivoting pivoting;

    /** How far the last optimum may lie above the true one, for reduced costs within the tolerance. */
    double possibleGain;

    /** Whether the next solve tries the primal simplex first: costs have changed, or it was stopped. */
    boolean prefersPrimal;

    /** Whether the next optimum is the LP's first, which may be a user's answer and is refined to its last digits. */
    boolean isFirstOptimum = true;

    private final SimplexState state;
    private final Certificates certificates;
    private final DualSimplex dual;
    /** Made when first needed. */
    private PrimalSimplex primal;

    SimplexDriver(SimplexState state, EdgeWeights weights) {
        this.state = state;
        pivoting = new Pivoting(state, weights);
        certificates = new Certificates(state);
        dual = new DualSimplex(pivoting, certificates);
    }

    private PrimalSimplex primal() {
        if (primal == null) {
            primal = new PrimalSimplex(pivoting);
        }
        return primal;
    }

    double farkasSign() {
        return dual.farkasSign;
    }

    LpStatus solve(LpLimits limits) {
        pivoting.begin(limits);
        Optional<LpStatus> end = prefersPrimal ? runPrimal(false) : Optional.empty();
        return end.isPresent() ? end.get() : conclude(limits, true);
    }

    /**
     * Solves from another LP's basis: by the primal simplex if it is still feasible, as after a change of costs.
     * Otherwise costs are shifted for the dual simplex, since a phase 1 would wander far from this basis.
     */
    LpStatus resume(LpLimits limits) {
        pivoting.begin(limits);
        Optional<LpStatus> end = runPrimal(false);
        return end.isPresent() ? end.get() : conclude(limits, false);
    }

    /** Solves by the primal simplex. The dual checks its optimum, and proves it if there is no feasible point. */
    LpStatus solvePrimal(LpLimits limits) {
        pivoting.begin(limits);
        Optional<LpStatus> end = runPrimal(true);
        return end.isPresent() ? end.get() : conclude(limits, false);
    }

    /** Returns a status only if a limit was reached. */
    private Optional<LpStatus> runPrimal(boolean allowPhaseOne) {
        state.restoreCosts();
        if (state.stale == Stale.FACTORS && !pivoting.refactor()) {
            return endIfLimit(LpStatus.STOPPED);
        }
        state.stale = Stale.DUALS;
        state.placeAsGiven();
        state.computePrimal();
        LpStatus status = LpStatus.OPTIMAL;
        boolean feasible = state.isPrimalFeasible();
        if (!feasible && allowPhaseOne) {
            primal().startPhaseOne();
            status = new Sifting(state, primal).run();
            feasible = primal.endPhaseOne();
        }
        if (feasible && !isLimit(status)) {
            state.computeDuals();
            status = new Sifting(state, primal()).run();
        }
        state.restoreBounds();
        prefersPrimal = isLimit(status);
        return endIfLimit(status);
    }

    private static boolean isLimit(LpStatus status) {
        return status == LpStatus.STOPPED || status == LpStatus.ITERATION_LIMIT;
    }

    /** Outside the dual simplex's phase 2, the objective is no bound. */
    private Optional<LpStatus> endIfLimit(LpStatus status) {
        if (!isLimit(status)) {
            return Optional.empty();
        }
        state.objective = Double.NEGATIVE_INFINITY;
        return Optional.of(status);
    }

    private LpStatus conclude(LpLimits limits, boolean allowPhaseOne) {
        double cutoff = (limits.cutoff() - state.lp.offset) / state.lp.objectiveScale;
        state.work += 400;
        possibleGain = 0;
        LpStatus status = attempt(cutoff, allowPhaseOne);
        if (status == LpStatus.FAILED) {
            state.useLogicalBasis();
            pivoting.weights.reset();
            state.factor.raisePivotThreshold();
            pivoting.begin(limits);
            status = attempt(cutoff, true);
        }
        return status;
    }

    private LpStatus attempt(double cutoff, boolean allowPhaseOne) {
        Optional<LpStatus> end = Optional.empty();
        for (int round = 0; round < MAX_ROUNDS && end.isEmpty(); round++) {
            end = makeDualFeasible(allowPhaseOne && round == 0);
            LpStatus status = end.isPresent() ? end.get() : dual.run(cutoff);
            state.invalidate(Stale.DUALS);
            // A solve that was stopped goes on with the same perturbation.
            if (status != LpStatus.STOPPED) {
                state.restoreCosts();
            }
            end = status == LpStatus.OPTIMAL ? finish(round) : Optional.of(status);
        }
        return end.orElse(LpStatus.FAILED);
    }

    /** Returns a status only if a limit was reached. */
    private Optional<LpStatus> makeDualFeasible(boolean allowPhaseOne) {
        if (state.stale == Stale.FACTORS && !pivoting.refactor()) {
            return endIfLimit(LpStatus.STOPPED);
        }
        dual.perturbation.reset();
        boolean afresh = state.stale == Stale.DUALS;
        if (afresh) {
            state.computeDuals();
        }
        double worst = afresh ? state.placeAll() : state.placeChanged();
        if (worst > PHASE_ONE_FROM && allowPhaseOne) {
            afresh = true;
            LpStatus status = dualPhaseOne();
            if (isLimit(status)) {
                return endIfLimit(status);
            }
        }
        if (worst > ScaledLp.DUAL_TOLERANCE) {
            dual.perturbation.shiftInfeasibleCosts();
        }
        if (afresh) {
            state.computePrimal();
        }
        return Optional.empty();
    }

    /** Minimises the dual infeasibility by solving the LP with its bounds replaced by a small box around zero. */
    private LpStatus dualPhaseOne() {
        for (int j = 0; j < state.lp.total; j++) {
            boolean noLower = state.lower[j] == Double.NEGATIVE_INFINITY;
            boolean noUpper = state.upper[j] == Double.POSITIVE_INFINITY;
            double width = noLower && noUpper ? 1000 : 1;
            state.shiftBounds(j, noLower ? -width : 0, noUpper ? width : 0);
        }
        state.work += 20L * state.lp.total;
        state.placeAll();
        state.computePrimal();
        LpStatus status = dual.run(Double.POSITIVE_INFINITY);
        state.restoreBounds();
        if (!isLimit(status)) {
            state.restoreCosts();
            dual.perturbation.reset();
            state.computeDuals();
            state.placeAll();
        }
        return status;
    }

    /** Judges a primal feasible basis under the true costs. */
    private Optional<LpStatus> finish(int round) {
        // An ill-conditioned basis cannot meet the strict test even when freshly factored.
        double leniency = round >= 2 && state.factor.updates() == 0 ? 100 : 1;
        double dualError = state.computeDuals();
        if (!(dualError <= leniency * 0.1 * ScaledLp.DUAL_TOLERANCE && certificates.primalError() <= leniency)) {
            if (state.factor.updates() == 0) {
                state.factor.raisePivotThreshold();
            }
            state.stale = Stale.FACTORS;
            return Optional.empty();
        }
        double worst = state.worstDualInfeasibility();
        double tolerance = ScaledLp.DUAL_TOLERANCE * (round < MAX_ROUNDS / 2 ? 1 : 10);
        if (worst <= tolerance) {
            state.computeObjective();
            // A reduced cost within the tolerance still matters on a variable that can move far, or that costs little.
            double noise = Math.max(FINEST_DUAL_TOLERANCE, 100 * dualError);
            boolean polish = worst > noise
                    && round < POLISHING_ROUNDS
                    && certificates.possibleGain(noise, ASSUMED_RANGE) > 1e-11 * Math.max(1, Math.abs(state.objective));
            if (!polish) {
                accept(worst, noise);
                return Optional.of(LpStatus.OPTIMAL);
            }
            tolerance = noise;
        }
        return cleanUp(Math.min(tolerance, ScaledLp.DUAL_TOLERANCE), worst);
    }

    private void accept(double worstDualInfeasibility, double noise) {
        if (isFirstOptimum) {
            isFirstOptimum = false;
            certificates.refinePrimal();
            state.computeObjective();
        }
        possibleGain = state.lp.hasFaintCosts
                ? certificates.faintGain()
                : worstDualInfeasibility > noise ? certificates.possibleGain(noise, 0) : 0;
        state.stale = Stale.NOTHING;
    }

    private Optional<LpStatus> cleanUp(double tolerance, double worstDualInfeasibility) {
        LpStatus status = primal().run(tolerance);
        state.restoreBounds();
        prefersPrimal = status == LpStatus.STOPPED;
        // So faint a ray may be round-off; a later round settles for the usual tolerance.
        boolean faintRay = status == LpStatus.UNBOUNDED && worstDualInfeasibility <= ScaledLp.DUAL_TOLERANCE;
        return status == LpStatus.OPTIMAL || faintRay ? Optional.empty() : Optional.of(status);
    }
}
