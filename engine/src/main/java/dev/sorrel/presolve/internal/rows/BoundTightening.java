package dev.sorrel.presolve.internal.rows;

import dev.sorrel.presolve.internal.problem.Activity;
import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.BoundPolicy;
import dev.sorrel.presolve.internal.reduction.RowReduction;

/**
 * Derives bounds from rows: in {@code a x + rest <= b}, {@code a x} is at most b less the least value of the rest. This
 * includes forcing rows, which fix all their variables.
 */
public final class BoundTightening implements RowReduction {
    private BoundPolicy policy;

    @Override
    public String name() {
        return "bound-tightening";
    }

    @Override
    public String settingDescription() {
        return "Derives bounds from rows";
    }

    @Override
    public Timing timing() {
        return Timing.FAST;
    }

    @Override
    public int apply(WorkingProblem problem, long since) {
        policy = new BoundPolicy(problem);
        return RowReduction.super.apply(problem, since) + policy.finish();
    }

    @Override
    public int reduceRow(WorkingProblem problem, int i) {
        return tighten(problem, i, 1) + tighten(problem, i, -1);
    }

    private int tighten(WorkingProblem problem, int i, int sign) {
        if (!problem.hasSide(i, sign)) {
            return 0;
        }
        double side = problem.side(i, sign);
        Activity least = problem.activity(i, sign);
        if (least.min() > side + least.tolerance(side)) {
            problem.declareInfeasible();
            return 0;
        }
        if (least.infiniteTerms() > 1 || least.infiniteTerms() == 0 && side - least.finite() >= least.widestTerm()) {
            return 0;
        }
        // A side missed within the tolerance counts as just met.
        side = Math.max(side, least.min());
        int found = 0;
        SparseLine row = problem.row(i);
        for (int k = 0; k < row.size && !problem.mustReturn(); k++) {
            int j = row.index[k];
            double coefficient = sign * row.value[k];
            double term = problem.leastTerm(j, coefficient);
            double room = side - least.without(term);
            if (room >= -problem.leastTerm(j, -coefficient)) {
                continue;
            }
            double size = Math.abs(coefficient);
            double limit = problem.isInteger(j) ? Numerics.steps(room, size, least.error()) : room / size;
            if (policy.offer(j, coefficient, Math.signum(coefficient) * limit, least.error() / size)) {
                found++;
            }
        }
        return found;
    }
}
