package dev.sorrel.heuristics.internal;

import dev.sorrel.lp.LpStatus;
import dev.sorrel.search.internal.Focus;
import dev.sorrel.search.internal.Relaxation;
import java.util.Arrays;
import java.util.function.Consumer;

/** Rounds one variable, propagates and re-solves, again and again, turning back one step where that fails. */
final class Dive implements Heuristic {
    private final DiveRule rule;
    private final Locks locks;

    Dive(DiveRule rule, Locks locks) {
        this.rule = rule;
        this.locks = locks;
    }

    @Override
    public void run(Focus focus, int iterations, Consumer<double[]> offer) {
        Relaxation relaxation = focus.relaxation;
        long end = relaxation.context.lpIterations + iterations;
        double[] point = relaxation.solution.values.clone();
        int[] fractional = focus.candidates();
        int mark = relaxation.beginExcursion();
        // General integers could otherwise be rounded for ever without an iteration being counted.
        int steps = 2 * relaxation.integers.length + 10;
        while (fractional.length > 0 && steps-- > 0 && step(focus, point, fractional, end)) {
            Arrays.setAll(point, relaxation.lp::value);
            fractional = relaxation.fractional(point);
            double[] rounded = locks.round(point, fractional);
            if (rounded != null && (fractional.length == 0 || relaxation.model.objective(rounded) < focus.cutoff())) {
                offer.accept(rounded);
            }
        }
        relaxation.endExcursion(mark);
    }

    private boolean step(Focus focus, double[] point, int[] fractional, long end) {
        int best = fractional[0];
        double least = Double.POSITIVE_INFINITY;
        for (int j : fractional) {
            double penalty = rule.penalty(focus, locks, j, point[j], rule.roundsUp(focus, locks, j, point[j]));
            // A general integer is rarely the decision that matters.
            penalty += focus.relaxation.model.isBinary(j) ? 0 : 1e3 * (1 + Math.abs(penalty));
            if (penalty < least) {
                least = penalty;
                best = j;
            }
        }
        boolean up = rule.roundsUp(focus, locks, best, point[best]);
        Relaxation relaxation = focus.relaxation;
        int mark = relaxation.domain.mark();
        LpStatus status = round(relaxation, best, point[best], up, end);
        if (status.prunes()) {
            relaxation.domain.undoTo(mark);
            status = round(relaxation, best, point[best], !up, end);
        }
        return status == LpStatus.OPTIMAL;
    }

    private static LpStatus round(Relaxation relaxation, int j, double value, boolean up, long end) {
        relaxation.domain.tighten(j, !up, up ? Math.ceil(value) : Math.floor(value));
        long left = end - relaxation.context.lpIterations;
        if (left <= 0 || relaxation.context.mustStop()) {
            return LpStatus.ITERATION_LIMIT;
        }
        return relaxation.domain.propagate() ? relaxation.solve((int) left) : LpStatus.INFEASIBLE;
    }
}
