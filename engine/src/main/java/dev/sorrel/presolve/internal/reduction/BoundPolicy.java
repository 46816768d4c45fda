package dev.sorrel.presolve.internal.reduction;

import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Decides which derived bounds enter the problem. A derived bound on a continuous variable mostly adds degeneracy, so
 * it is taken at once only if it fixes the variable. Otherwise it is deferred until {@link #finish()}, and taken if it
 * lets a big-M coefficient shrink.
 */
public final class BoundPolicy {
    private static final double LARGEST_BOUND = 1e9;
    private static final double WIDE_DOMAIN = 1000;
    private static final double WORTHWHILE_SHARE = 0.95;
    private static final double SMALLEST_RANGE = 1e-3;

    private final WorkingProblem problem;
    private final IntArrayList waiting = new IntArrayList();
    private double[] pending;

    public BoundPolicy(WorkingProblem problem) {
        this.problem = problem;
    }

    /**
     * Offers a bound as for {@link WorkingProblem#tighten}, known to within {@code error}; tells whether it was taken.
     */
    public boolean offer(int j, double direction, double value, double error) {
        if (!(Math.abs(value) <= LARGEST_BOUND)) {
            return false;
        }
        double opposite = problem.bound(j, -direction);
        double range = Math.signum(direction) * (value - opposite);
        double oldRange = problem.upper(j) - problem.lower(j);
        boolean muchNarrower = range <= WORTHWHILE_SHARE * oldRange;
        if (problem.isInteger(j)) {
            // With no opposite bound to meet, rows could push this one along for ever.
            boolean creeps = Double.isInfinite(range)
                    && Math.abs(problem.bound(j, direction)) > WIDE_DOMAIN
                    && Double.isFinite(problem.bound(j, direction));
            return (range <= WIDE_DOMAIN || muchNarrower) && !creeps && problem.tighten(j, direction, value);
        }
        if (!muchNarrower || !problem.toleratesError(j, error)) {
            return false;
        }
        if (range <= error) {
            return problem.tighten(j, direction, opposite);
        }
        if (range >= SMALLEST_RANGE) {
            defer(j, direction > 0 ? 1 : -1, Numerics.isIntegral(value) ? Math.rint(value) : value);
        }
        return false;
    }

    private void defer(int j, int direction, double value) {
        if (pending == null) {
            pending = new double[2 * problem.columnCount];
            Arrays.fill(pending, Double.POSITIVE_INFINITY);
        }
        if (pendingBound(j, 1) == Double.POSITIVE_INFINITY && pendingBound(j, -1) == Double.POSITIVE_INFINITY) {
            waiting.add(j);
        }
        pending[WorkingProblem.sideIndex(j, direction)] = Math.min(pendingBound(j, direction), direction * value);
    }

    /** The best offered upper bound on {@code direction * x}. */
    private double pendingBound(int j, double direction) {
        return pending[WorkingProblem.sideIndex(j, direction > 0 ? 1 : -1)];
    }

    /** Takes the deferred bounds that together let some row's big M shrink, and returns their number. */
    public int finish() {
        BitSet visited = new BitSet();
        int taken = 0;
        for (int w = 0; w < waiting.size() && !problem.mustReturn(); w++) {
            SparseLine column = problem.column(waiting.getInt(w));
            for (int k = 0; k < column.size; k++) {
                int i = column.index[k];
                int sign = problem.onlySign(i);
                if (sign != 0 && !visited.get(i)) {
                    visited.set(i);
                    taken += shrinksBigM(i, sign) ? takeBounds(i, sign) : 0;
                }
            }
        }
        return taken;
    }

    private boolean shrinksBigM(int i, int sign) {
        double excess = -problem.side(i, sign);
        double bigM = 0;
        SparseLine row = problem.row(i);
        for (int k = 0; k < row.size; k++) {
            int j = row.index[k];
            double coefficient = sign * row.value[k];
            double size = Math.abs(coefficient);
            excess += Math.min(-problem.leastTerm(j, -coefficient), size * pendingBound(j, coefficient));
            bigM = problem.isInteger(j) ? Math.max(bigM, size) : bigM;
        }
        return bigM > 0 && excess < WORTHWHILE_SHARE * bigM;
    }

    private int takeBounds(int i, int sign) {
        int taken = 0;
        SparseLine row = problem.row(i);
        for (int k = 0; k < row.size; k++) {
            int direction = sign * row.value[k] > 0 ? 1 : -1;
            taken +=
                    problem.tighten(row.index[k], direction, direction * pendingBound(row.index[k], direction)) ? 1 : 0;
        }
        return taken;
    }
}
