package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.internal.sparse.EntryList;

/**
 * The bound-flipping ratio test with Harris's tolerance (Koberstein, The dual simplex method, 2005, section 6.2.2).
 * Breakpoints are passed group by group while the dual objective still rises; the variables passed flip to their other
 * bound, and the largest pivot of the last group enters.
 */
final class DualRatioTest {
    /** Grouping is quadratic, so only this many breakpoints around the last one are grouped. */
    private static final int GROUPED_BREAKPOINTS = 64;
    /** The first {@link #flipCount} of these flip. */
    int[] variables = {};

    int flipCount;
    /** The entering variable's entry in the pivot row. */
    double pivot;

    private final SimplexState state;
    private double[] alphas = {};
    private double[] slacks = {};
    private int[] groupEnds = {};
    private int count;

    DualRatioTest(SimplexState state) {
        this.state = state;
    }

    /**
     * Returns the entering variable, or -1 if there is none.
     *
     * @param excess how far the leaving variable lies above its upper bound, or, if negative, below its lower
     */
    int choose(EntryList row, double excess, double minPivot) {
        double sign = Math.signum(excess);
        double slope = Math.abs(excess);
        reserve(row.size);
        gather(row, sign, slope, minPivot);
        state.work += 3L * row.size / 2 + 10L * count;
        if (count == 0) {
            return -1;
        }
        boolean passesFirstGroup = dropUnreachable(harrisBound(0), slope);
        groupEnds[0] = 0;
        slope = passesFirstGroup ? passInBulk(slope) : slope;
        int groups = 0;
        while (groupEnds[groups] < count && slope > 0) {
            int from = groupEnds[groups++];
            groupEnds[groups] = moveToFront(from, harrisBound(from));
            slope -= slopeLoss(from, groupEnds[groups]);
        }
        // A tiny pivot is not worth a longer step: fall back to an earlier group that has a fair one.
        double fair = Math.min(1, 0.1 * alphas[largest(groupEnds[0], groupEnds[groups])]);
        int best;
        do {
            groups--;
            best = largest(groupEnds[groups], groupEnds[groups + 1]);
        } while (alphas[best] < fair);
        flipCount = groupEnds[groups];
        pivot = state.status[variables[best]] == SimplexState.FREE
                ? entryOf(row, variables[best])
                : sign * state.status[variables[best]] * alphas[best];
        return variables[best];
    }

    private void reserve(int breakpoints) {
        if (variables.length < breakpoints) {
            variables = new int[2 * breakpoints];
            alphas = new double[variables.length];
            slacks = new double[variables.length];
            groupEnds = new int[variables.length + 1];
        }
    }

    /**
     * Lists the variables whose reduced cost moves towards zero. A breakpoint that uses up the slope by itself cannot
     * be passed, so those behind it are left out; that is most of them.
     */
    private void gather(EntryList row, double sign, double slope, double minPivot) {
        int[] indices = row.indices;
        double[] values = row.values;
        byte[] status = state.status;
        double[] reducedCosts = state.reducedCost;
        double reach = Double.MAX_VALUE;
        count = 0;
        for (int k = 0, size = row.size; k < size; k++) {
            int j = indices[k];
            double side = status[j];
            double alpha = side * sign * values[k];
            double slack = side * reducedCosts[j];
            if (status[j] == SimplexState.FREE) {
                alpha = Math.abs(values[k]);
                // A free variable's reduced cost is zero but for round-off.
                slack = 0;
            }
            if (slack <= reach * alpha && alpha > minPivot) {
                reach = add(j, alpha, slack, slope, reach);
            }
        }
    }

    /** Adds a breakpoint, and returns how far the step can reach now. */
    private double add(int j, double alpha, double slack, double slope, double reach) {
        variables[count] = j;
        alphas[count] = alpha;
        slacks[count++] = slack;
        double room = slack + ScaledLp.DUAL_TOLERANCE;
        boolean ends = room < reach * alpha && alpha * (state.upper[j] - state.lower[j]) >= slope;
        return ends ? Math.max(0, room / alpha) * (1 + 1e-11) : reach;
    }

    private double harrisBound(int from) {
        double bound = Double.POSITIVE_INFINITY;
        for (int k = from; k < count; k++) {
            double room = slacks[k] + ScaledLp.DUAL_TOLERANCE;
            if (room < bound * alphas[k]) {
                bound = room / alphas[k];
            }
        }
        // The factor makes sure that the variable which set the bound passes it despite rounding.
        return Math.max(0, bound) * (1 + 1e-12);
    }

    /**
     * Keeps only the breakpoints up to a step at which the slope is surely used up, so that grouping stays cheap. Tells
     * whether the slope outlasts the first group.
     */
    private boolean dropUnreachable(double firstBound, double slope) {
        int kept = 0;
        int passes = 0;
        double left = slope;
        for (double step = firstBound; kept < count && left > 0; step = 8 * step + 1e-7) {
            int from = kept;
            kept = moveToFront(from, step);
            left -= slopeLoss(from, kept);
            passes++;
        }
        count = kept;
        return passes > 1;
    }

    /** Narrows in on the last breakpoint by selection, in linear time, and returns the slope that is left there. */
    private double passInBulk(double slope) {
        double left = slope;
        while (count - groupEnds[0] > GROUPED_BREAKPOINTS) {
            int from = groupEnds[0];
            double step = middleStep(from);
            int end = moveToFront(from, step);
            if (end == count) {
                end = moveToFront(from, step - 1e-9 * Math.abs(step) - Double.MIN_NORMAL);
            }
            if (end == from || end == count) {
                break;
            }
            double loss = slopeLoss(from, end);
            if (loss < left) {
                left -= loss;
                groupEnds[0] = end;
            } else if (step > 0) {
                count = end;
            } else {
                break;
            }
        }
        return left;
    }

    private double middleStep(int from) {
        int middle = (from + count) >>> 1;
        double first = slacks[from] / alphas[from];
        double second = slacks[middle] / alphas[middle];
        double third = slacks[count - 1] / alphas[count - 1];
        return (1 + 1e-12) * Math.max(Math.min(first, second), Math.min(Math.max(first, second), third));
    }

    private int moveToFront(int from, double step) {
        int end = from;
        for (int k = from; k < count; k++) {
            if (!(slacks[k] > step * alphas[k])) {
                swap(k, end++);
            }
        }
        return end;
    }

    private double slopeLoss(int from, int to) {
        double loss = 0;
        for (int k = from; k < to; k++) {
            loss += alphas[k] * (state.upper[variables[k]] - state.lower[variables[k]]);
        }
        return loss;
    }

    private int largest(int from, int to) {
        int best = from;
        for (int k = from + 1; k < to; k++) {
            if (alphas[k] > alphas[best]) {
                best = k;
            }
        }
        return best;
    }

    private void swap(int a, int b) {
        int variable = variables[a];
        variables[a] = variables[b];
        variables[b] = variable;
        double alpha = alphas[a];
        alphas[a] = alphas[b];
        alphas[b] = alpha;
        double slack = slacks[a];
        slacks[a] = slacks[b];
        slacks[b] = slack;
    }

    private static double entryOf(EntryList row, int variable) {
        int k = 0;
        while (row.indices[k] != variable) {
            k++;
        }
        return row.values[k];
    }
}
