package dev.sorrel.heuristics.internal.builtin;

import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.internal.Sorting;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;

/** Improves a feasible point by moving one integer variable, or by moving one and repairing with another. */
final class LocalSearch {
    private static final double SLACK = 1e-9;

    private final Model model;
    private final HeuristicContext context;
    private final SparseMatrix columns;
    /** The integer variables that have a cost, the weightiest first. */
    private final int[] movers;

    private final double[] activity;
    private double[] point;
    private long work;

    LocalSearch(HeuristicContext context) {
        this.context = context;
        model = context.model();
        columns = model.columns();
        activity = new double[model.rowCount()];
        int[] found = new int[model.variableCount()];
        double[] keys = new double[found.length];
        int count = 0;
        for (int j = 0; j < found.length; j++) {
            if (model.isInteger(j) && model.cost(j) != 0) {
                keys[count] = -Math.abs(model.cost(j));
                found[count++] = j;
            }
        }
        Sorting.byKey(found, keys, count);
        movers = Arrays.copyOf(found, count);
    }

    /** The moves that follow change this array. */
    void load(double[] values) {
        point = values;
        Arrays.fill(activity, 0);
        for (int j = 0; j < values.length; j++) {
            double value = model.isInteger(j) ? Math.rint(values[j]) : values[j];
            point[j] = 0;
            if (value != 0) {
                move(j, value);
            }
        }
    }

    /** Makes paying swaps until there is none or the work is spent; returns the number made. */
    int swapPairs() {
        long allowed = Math.min(20_000_000, 30L * columns.nonzeroCount() + 100_000);
        work = allowed;
        int swaps = 0;
        for (int before = -1; swaps > before && work > 0; ) {
            before = swaps;
            for (int k = 0; k < movers.length && work > 0; k++) {
                swaps += swap(movers[k]) ? 1 : 0;
            }
        }
        context.spend(2 * (allowed - work) + columns.nonzeroCount());
        return swaps;
    }

    private boolean swap(int j) {
        double direction = -Math.signum(model.cost(j));
        if (roomInBounds(j, direction) < 1) {
            return false;
        }
        move(j, direction);
        int broken = 0;
        int shortest = -1;
        for (int k = columns.start(j); k < columns.end(j); k++) {
            int row = columns.index(k);
            if (breaks(row, activity[row])) {
                broken++;
                shortest =
                        shortest < 0 || model.rows().length(row) < model.rows().length(shortest) ? row : shortest;
            }
        }
        work -= Math.max(1, 3L * columns.length(j));
        if (broken == 0 || repair(shortest, broken, j)) {
            return true;
        }
        move(j, -direction);
        return false;
    }

    /** Takes the cheapest unit step of another variable in the row that mends all broken rows and leaves a gain. */
    private boolean repair(int row, int broken, int moved) {
        SparseMatrix rows = model.rows();
        double wanted = activity[row] > model.rowUpper(row) ? -1 : 1;
        double least = Math.abs(model.cost(moved)) * (1 - SLACK);
        int best = -1;
        double bestDirection = 0;
        work -= rows.length(row);
        for (int k = rows.start(row); k < rows.end(row); k++) {
            int j = rows.index(k);
            double direction = wanted * Math.signum(rows.value(k));
            boolean eligible = j != moved && model.isInteger(j) && direction * model.cost(j) < least;
            if (eligible && roomInBounds(j, direction) >= 1 && mends(j, direction) == broken) {
                least = direction * model.cost(j);
                best = j;
                bestDirection = direction;
            }
        }
        if (best >= 0) {
            move(best, bestDirection);
        }
        return best >= 0;
    }

    /** The number of broken rows that the step mends; -1 if it breaks a row or leaves one of its own broken. */
    private int mends(int j, double direction) {
        int mended = 0;
        for (int k = columns.start(j); k < columns.end(j); k++) {
            int row = columns.index(k);
            work--;
            if (breaks(row, activity[row] + direction * columns.value(k))) {
                return -1;
            }
            mended += breaks(row, activity[row]) ? 1 : 0;
        }
        return mended;
    }

    private boolean breaks(int row, double value) {
        return value > model.rowUpper(row) + 1e-7 || value < model.rowLower(row) - 1e-7;
    }

    private double roomInBounds(int j, double direction) {
        return direction > 0 ? model.upper(j) - point[j] : point[j] - model.lower(j);
    }

    private void move(int j, double step) {
        point[j] += step;
        for (int k = columns.start(j); k < columns.end(j); k++) {
            activity[columns.index(k)] += step * columns.value(k);
        }
    }
}
