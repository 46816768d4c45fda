package dev.sorrel.relaxation.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.Reason;
import dev.sorrel.internal.Tolerances;

/**
 * An integral variable at a bound with reduced cost d cannot move further than (cutoff - LP bound) / |d|. An instance
 * remembers the root's LP, whose fixings hold everywhere and grow with each better solution.
 */
public final class ReducedCostFixing {
    public static final String NAME = "propagation/reduced-cost";
    public static final Reason REASON = new Reason.Given(NAME);

    private static final double LONGEST_STEP = 1e6;

    /** Receives a tightened bound. */
    public interface Target {
        void tighten(int variable, boolean upper, double value, Reason reason);
    }

    private final Relaxation relaxation;
    private final double rootBound;
    private final double[] rootValues;
    private final double[] rootReducedCosts;

    /** Remembers the relaxation's present solution, which must be the root's. */
    public ReducedCostFixing(Relaxation relaxation) {
        this.relaxation = relaxation;
        LpPoint point = relaxation.point();
        rootBound = point.bound();
        rootValues = point.values.clone();
        rootReducedCosts = new double[rootValues.length];
        for (int j = 0; j < rootValues.length; j++) {
            rootReducedCosts[j] = point.reducedCost(j);
        }
    }

    public double rootValue(int variable) {
        return rootValues[variable];
    }

    /** Notes the bounds that hold everywhere under the present cutoff, and returns their number. */
    public int fixGlobally() {
        Domain domain = relaxation.domain();
        int found = 0;
        for (int j = 0; j < rootValues.length; j++) {
            double reducedCost = rootReducedCosts[j];
            int code = Domain.code(j, reducedCost > 0);
            double bound = implied(relaxation, j, rootValues[j], reducedCost, rootBound);
            if (bound > domain.globalBound(code)) {
                domain.raiseGlobally(code, bound, NAME);
                found++;
            }
        }
        return found;
    }

    /** Tightens by the node's own LP solution, and returns the number of bounds. */
    public static int fixLocally(Relaxation relaxation, Target target) {
        LpPoint point = relaxation.point();
        int found = 0;
        for (int k = 0; k < point.fixable().size(); k++) {
            int j = point.fixable().getInt(k);
            boolean upper = point.reducedCost(j) > 0;
            double bound = implied(relaxation, j, point.values[j], point.reducedCost(j), point.bound());
            if (bound > relaxation.domain().bound(Domain.code(j, upper))) {
                target.tighten(j, upper, upper ? 0 - bound : bound, REASON);
                found++;
            }
        }
        return found;
    }

    /** The bound on the variable's code that its reduced cost implies; minus infinity if there is none. */
    private static double implied(Relaxation relaxation, int j, double value, double reducedCost, double lpBound) {
        double gap = relaxation.cutoff() - lpBound;
        double step = (gap + ObjectiveScale.RESOLUTION * Math.abs(lpBound)) / Math.abs(reducedCost);
        boolean trusted =
                Math.abs(reducedCost) > 1e-6 * Math.min(1, relaxation.scale().smallestCost());
        if (!trusted
                || !(gap >= 0 && step < LONGEST_STEP)
                || !relaxation.domain().isIntegral(j)) {
            return Double.NEGATIVE_INFINITY;
        }
        return Tolerances.ceil((reducedCost > 0 ? -value : value) - step * (1 + 1e-7));
    }
}
