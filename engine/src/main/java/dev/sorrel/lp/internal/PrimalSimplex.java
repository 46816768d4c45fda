package dev.sorrel.lp.internal;

import dev.sorrel.lp.LpStatus;
import java.util.Arrays;

/**
 * The primal simplex with Devex pricing and Harris's ratio test (Mathematical Programming 5, 1973), from a primal
 * feasible basis. It cleans up after shifted costs, follows changes of the objective and finds unbounded rays. Bounds
 * are widened a little to keep every step positive; the caller takes that back.
 */
final class PrimalSimplex {
    private static final int MAX_SETBACKS = 50;

    private final Pivoting pivoting;
    private final SimplexState state;
    private final double[] weights;
    private int setbacks;
    private double tolerance;

    PrimalSimplex(Pivoting pivoting) {
        this.pivoting = pivoting;
        state = pivoting.state;
        weights = new double[state.lp.total];
    }

    /** Iterates until the basis is dual feasible within the tolerance, which it reports as optimal. */
    LpStatus run(double dualTolerance) {
        tolerance = dualTolerance;
        Arrays.fill(weights, 1);
        setbacks = 0;
        pivoting.row.refreshAll();
        LpStatus status = null;
        while (status == null) {
            status = iterate();
        }
        return status;
    }

    /** One iteration; returns null to go on. */
    private LpStatus iterate() {
        if (state.factor.wantsRefactoring()) {
            rebuild();
        }
        int entering = chooseColumn();
        pivoting.work += 2L * weights.length;
        LpStatus end = entering < 0 ? LpStatus.OPTIMAL : pivoting.limitReached();
        if (end != null) {
            return end;
        }
        state.factor.solveEntering(pivoting.loadColumn(entering));
        double direction = -Math.signum(state.reducedCost[entering]);
        double range = state.upper[entering] - state.lower[entering];
        int row = chooseRow(direction, range, 1e-7);
        if (row < 0 && range == Double.POSITIVE_INFINITY) {
            if (state.factor.updates() > 0) {
                rebuild();
                return null;
            }
            row = chooseRow(direction, range, 1e-11);
            if (row < 0) {
                return LpStatus.UNBOUNDED;
            }
        }
        if (row < 0) {
            move(direction * range);
            state.place(entering, direction > 0);
            pivoting.iterations++;
            return null;
        }
        return pivot(row, entering, direction);
    }

    private int chooseColumn() {
        int best = -1;
        double bestMerit = 0;
        for (int j = 0; j < weights.length; j++) {
            double infeasibility = state.dualInfeasibility(j);
            if (infeasibility > tolerance && infeasibility * infeasibility >= bestMerit * weights[j]) {
                bestMerit = infeasibility * infeasibility / weights[j];
                best = j;
            }
        }
        return best;
    }

    /** The blocking row with the largest pivot, or -1 if the entering variable can cross its whole range. */
    private int chooseRow(double direction, double range, double minPivot) {
        WorkVector column = pivoting.column;
        double longest = Double.POSITIVE_INFINITY;
        for (int k = 0; k < column.count; k++) {
            int row = column.indices[k];
            double alpha = direction * column.values[row];
            if (Math.abs(alpha) > minPivot) {
                double limit = alpha > 0 ? state.basicLower[row] : state.basicUpper[row];
                longest = Math.min(longest, Math.max(0, (state.basicValue[row] - limit) / alpha));
            }
        }
        int best = -1;
        double bestPivot = minPivot;
        for (int k = 0; k < column.count && longest < range; k++) {
            int row = column.indices[k];
            double alpha = direction * column.values[row];
            double bound = alpha > 0 ? state.lower[state.basic[row]] : state.upper[state.basic[row]];
            if (Math.abs(alpha) > bestPivot && (state.basicValue[row] - bound) / alpha <= longest) {
                bestPivot = Math.abs(alpha);
                best = row;
            }
        }
        return best;
    }

    private LpStatus pivot(int row, int entering, double direction) {
        state.factor.solveLeaving(row, pivoting.row.rho);
        pivoting.row.compute();
        if (!pivoting.pivotsAgree(row, rowEntry(entering))) {
            if (state.factor.updates() > 0) {
                rebuild();
                return null;
            }
            weights[entering] = 1e30;
            return ++setbacks > MAX_SETBACKS ? LpStatus.FAILED : null;
        }
        double pivot = pivoting.column.values[row];
        boolean toUpper = direction * pivot < 0;
        double step = (state.basicValue[row] - boundWithRoom(row, toUpper)) / pivot;
        move(step);
        updateWeights(state.basic[row], entering, pivot);
        pivoting.exchange(row, toUpper, entering, state.value[entering] + step);
        return null;
    }

    /** The bound at which the row's variable leaves, moved outwards if the variable is at it already. */
    private double boundWithRoom(int row, boolean toUpper) {
        int j = state.basic[row];
        double[] bounds = toUpper ? state.upper : state.lower;
        double sign = toUpper ? 1 : -1;
        if (sign * (bounds[j] - state.basicValue[row]) <= 0) {
            boolean fixed = state.lower[j] == state.upper[j];
            double room = fixed ? 0 : 0.01 * state.lp.tolerance[j] * (1 + pivoting.random.nextDouble());
            bounds[j] = state.basicValue[row] + sign * room;
            if (fixed) {
                (toUpper ? state.lower : state.upper)[j] = bounds[j];
            }
        }
        return bounds[j];
    }

    private double rowEntry(int variable) {
        Entries entries = pivoting.row.entries;
        for (int k = 0; k < entries.size; k++) {
            if (entries.indices[k] == variable) {
                return entries.values[k];
            }
        }
        return 0;
    }

    private void move(double step) {
        WorkVector column = pivoting.column;
        for (int k = 0; k < column.count; k++) {
            state.basicValue[column.indices[k]] -= step * column.values[column.indices[k]];
        }
    }

    private void updateWeights(int leaving, int entering, double pivot) {
        double reference = weights[entering] / (pivot * pivot);
        if (reference > 1e8) {
            Arrays.fill(weights, 1);
            return;
        }
        Entries entries = pivoting.row.entries;
        for (int k = 0; k < entries.size; k++) {
            int j = entries.indices[k];
            weights[j] = Math.max(weights[j], reference * entries.values[k] * entries.values[k]);
        }
        weights[leaving] = Math.max(1, reference);
    }

    private void rebuild() {
        pivoting.refactor();
        state.computeDuals();
        state.computePrimal();
        pivoting.row.refreshAll();
    }
}
