package dev.sorrel.presolve.internal;

import dev.sorrel.internal.Tolerances;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Propagates trial bounds through the rows and takes them back, for probing. It has its own copy of the bounds, and the
 * problem must not change while it is in use.
 */
final class Propagator {
    private static final double LARGEST_BOUND = 1e7;
    /** The share of a wide domain that a new bound may leave. Lesser gains could go on for ever. */
    private static final double WORTHWHILE_SHARE = 0.8;

    private static final long WORK_PER_TRIAL = 20_000;

    final double[] lower;
    final double[] upper;

    private final Problem problem;
    // By side: its value less the finite part of the least activity, and the rest of that activity.
    private final double[] room;
    private final int[] unbounded;
    private final double[] error;
    private final double[] reach;
    private final boolean[] queued;
    private final IntArrayList queue = new IntArrayList();

    // The trail: variables with their former bounds, and sides with their former state.
    private final IntArrayList changed = new IntArrayList();
    private final DoubleArrayList formerBounds = new DoubleArrayList();
    private final boolean[] saved;
    private final int[] savedSides;
    private final double[] savedRoom;
    private final int[] savedUnbounded;
    private int savedCount;
    private int directCount;

    Propagator(Problem problem) {
        this.problem = problem;
        lower = new double[problem.columnCount];
        upper = new double[problem.columnCount];
        for (int j = 0; j < problem.columnCount; j++) {
            lower[j] = problem.lower(j);
            upper[j] = problem.upper(j);
        }
        int sides = 2 * problem.rowCount;
        room = new double[sides];
        unbounded = new int[sides];
        error = new double[sides];
        reach = new double[sides];
        queued = new boolean[sides];
        saved = new boolean[sides];
        savedSides = new int[sides];
        savedRoom = new double[sides];
        savedUnbounded = new int[sides];
        Arrays.fill(room, Double.POSITIVE_INFINITY);
        for (int i = 0; i < problem.rowCount && !problem.isHalted(); i++) {
            load(i, 1);
            load(i, -1);
        }
    }

    private void load(int i, int sign) {
        if (problem.hasRow(i) && problem.hasSide(i, sign)) {
            int side = Problem.sideIndex(i, sign);
            Activity least = problem.activity(i, sign);
            room[side] = problem.side(i, sign) - least.finite();
            unbounded[side] = least.unbounded();
            error[side] = least.error() + Numerics.ROUND_OFF * Math.abs(room[side]);
            reach[side] = least.reach();
        }
    }

    /** Narrows a variable's bounds and draws the consequences; false if they are contradictory. */
    boolean assume(int j, double min, double max) {
        if (min > upper[j] || max < lower[j]) {
            return false;
        }
        if (min > lower[j]) {
            move(j, -1, min);
        }
        if (max < upper[j]) {
            move(j, 1, max);
        }
        int directSides = queue.size();
        directCount = changed.size();
        long limit = problem.effort.spent() + WORK_PER_TRIAL;
        boolean feasible = true;
        for (int head = 0; head < queue.size(); head++) {
            int side = queue.getInt(head);
            queued[side] = false;
            if (feasible && problem.effort.spent() < limit) {
                feasible = propagate(side);
            }
            if (head < directSides) {
                directCount = changed.size();
            }
        }
        queue.clear();
        return feasible;
    }

    /** The number of bound changes on the trail. */
    int changeCount() {
        return changed.size();
    }

    int changedVariable(int position) {
        return changed.getInt(position);
    }

    /** How many of the first changes came from the assumed variable's own rows. */
    int directCount() {
        return directCount;
    }

    /** Takes back the changes on the trail. */
    void undo() {
        for (int t = changed.size() - 1; t >= 0; t--) {
            lower[changed.getInt(t)] = formerBounds.getDouble(2 * t);
            upper[changed.getInt(t)] = formerBounds.getDouble(2 * t + 1);
        }
        for (int t = 0; t < savedCount; t++) {
            room[savedSides[t]] = savedRoom[t];
            unbounded[savedSides[t]] = savedUnbounded[t];
        }
        commit();
    }

    /** Keeps the changes on the trail for good. */
    void commit() {
        changed.clear();
        formerBounds.clear();
        while (savedCount > 0) {
            saved[savedSides[--savedCount]] = false;
        }
    }

    private boolean propagate(int side) {
        int sign = (side & 1) == 0 ? 1 : -1;
        if (unbounded[side] == 0 && -room[side] > Numerics.tolerance(problem.side(side >> 1, sign), error[side])) {
            return false;
        }
        double spare = unbounded[side] == 0 ? Math.max(0, room[side]) : room[side];
        Line row = problem.row(side >> 1);
        for (int k = 0; k < row.size; k++) {
            int j = row.index[k];
            double size = Math.abs(row.value[k]);
            double range = upper[j] - lower[j];
            if (unbounded[side] == 0 ? size * range > spare : range == Double.POSITIVE_INFINITY) {
                derive(side, j, sign * row.value[k] > 0 ? 1 : -1, size, spare);
            }
        }
        return true;
    }

    /** Bounds {@code direction * x}, whose coefficient on this side is {@code size}. */
    private void derive(int side, int j, int direction, double size, double spare) {
        double least = direction > 0 ? lower[j] : -upper[j];
        double most = direction > 0 ? upper[j] : -lower[j];
        boolean isTheUnboundedTerm = least == Double.NEGATIVE_INFINITY;
        if (unbounded[side] > 0 && !isTheUnboundedTerm) {
            return;
        }
        double gain = problem.isInteger(j) ? Numerics.steps(spare, size, error[side]) : (spare + error[side]) / size;
        double limit = isTheUnboundedTerm ? gain : least + gain;
        boolean worthwhile = isTheUnboundedTerm
                ? most == Double.POSITIVE_INFINITY
                : gain <= WORTHWHILE_SHARE * (most - least) && most - limit > 1e3 * Tolerances.FEASIBILITY;
        if (worthwhile && Math.abs(limit) <= LARGEST_BOUND) {
            move(j, direction, direction * limit + 0.0);
        }
    }

    private void move(int j, int direction, double value) {
        changed.add(j);
        formerBounds.add(lower[j]);
        formerBounds.add(upper[j]);
        double[] bounds = direction > 0 ? upper : lower;
        double former = bounds[j];
        bounds[j] = value;
        boolean wasInfinite = Double.isInfinite(former);
        Line column = problem.column(j);
        for (int k = 0; k < column.size; k++) {
            int sign = column.value[k] > 0 ? -direction : direction;
            int side = Problem.sideIndex(column.index[k], sign);
            if (room[side] == Double.POSITIVE_INFINITY) {
                continue;
            }
            save(side);
            double change = sign * column.value[k] * (wasInfinite ? value : value - former);
            room[side] -= change;
            unbounded[side] -= wasInfinite ? 1 : 0;
            error[side] += Numerics.ROUND_OFF * Math.abs(change);
            if (!queued[side] && (unbounded[side] == 1 || unbounded[side] == 0 && room[side] < reach[side])) {
                queued[side] = true;
                queue.add(side);
            }
        }
    }

    private void save(int side) {
        if (!saved[side]) {
            saved[side] = true;
            savedSides[savedCount] = side;
            savedRoom[savedCount] = room[side];
            savedUnbounded[savedCount++] = unbounded[side];
        }
    }
}
