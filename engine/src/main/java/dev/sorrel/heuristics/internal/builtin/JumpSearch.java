package dev.sorrel.heuristics.internal.builtin;

import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Random;

/**
 * Local search on weighted row violations, with no LP (Luteberget and Sartor, Mathematical Programming Computation
 * 15, 2023). A variable jumps to the value that just satisfies a violated row, if that lowers the weighted sum; where
 * no sampled jump does, the sampled rows gain weight.
 */
final class JumpSearch {
    private static final int SAMPLED_ROWS = 3;
    private static final int SAMPLED_ENTRIES = 20;
    private static final double TOLERANCE = 1e-7;

    private final Model model;
    private final HeuristicContext context;
    private final double[] point;
    private final double[] activity;
    private final double[] weight;

    /** By row, one over its largest coefficient. */
    private final double[] unit;

    private final IntArrayList violated = new IntArrayList();
    private final int[] placeInViolated;
    private int bestVariable;
    private double bestStep;
    private double bestGain;

    JumpSearch(HeuristicContext context, double[] point) {
        this.context = context;
        this.point = point;
        model = context.model();
        activity = new double[model.rowCount()];
        weight = new double[activity.length];
        unit = new double[activity.length];
        placeInViolated = new int[activity.length];
    }

    /** Tells whether the point, which it changes, has come to satisfy all rows before the work reached this. */
    boolean satisfyRows(long end) {
        loadRows();
        while (!violated.isEmpty() && context.work() < end && !context.isStopped()) {
            step(context.random());
        }
        return violated.isEmpty();
    }

    private void loadRows() {
        SparseMatrix rows = model.rows();
        violated.clear();
        Arrays.fill(placeInViolated, -1);
        for (int i = 0; i < activity.length; i++) {
            double largest = Double.MIN_NORMAL;
            for (int k = rows.start(i); k < rows.end(i); k++) {
                largest = Math.max(largest, Math.abs(rows.value(k)));
            }
            unit[i] = 1 / largest;
            weight[i] = unit[i];
            activity[i] = rows.dot(i, point);
            refile(i);
        }
        context.spend(4L * rows.nonzeroCount());
    }

    private void step(Random random) {
        bestVariable = -1;
        bestGain = TOLERANCE;
        int first = random.nextInt(violated.size());
        int sampled = Math.min(SAMPLED_ROWS, violated.size());
        for (int k = 0; k < sampled; k++) {
            tryJumps(violated.getInt((first + k) % violated.size()), random);
        }
        if (bestVariable >= 0) {
            move(bestVariable, bestStep);
            return;
        }
        for (int k = 0; k < sampled; k++) {
            int row = violated.getInt((first + k) % violated.size());
            weight[row] += unit[row];
        }
    }

    private void tryJumps(int row, Random random) {
        SparseMatrix rows = model.rows();
        int length = rows.length(row);
        double wanted =
                (activity[row] > model.rowUpper(row) ? model.rowUpper(row) : model.rowLower(row)) - activity[row];
        int offset = random.nextInt(Math.max(1, length));
        context.spend(50 + 10L * Math.min(length, SAMPLED_ENTRIES));
        for (int t = 0; t < Math.min(length, SAMPLED_ENTRIES); t++) {
            int k = rows.start(row) + (offset + t) % length;
            int j = rows.index(k);
            double step = wanted / rows.value(k);
            if (model.isInteger(j)) {
                step = Math.copySign(Math.max(1, Tolerances.ceil(Math.abs(step))), step);
            }
            step = context.clamp(j, point[j] + step) - point[j];
            double gain = step != 0 && Math.abs(point[j] + step) < 1e9 ? gain(j, step) : 0;
            if (gain > bestGain) {
                bestGain = gain;
                bestVariable = j;
                bestStep = step;
            }
        }
    }

    private double gain(int j, double step) {
        SparseMatrix columns = model.columns();
        double gain = 0;
        for (int k = columns.start(j), end = columns.end(j); k < end; k++) {
            int i = columns.index(k);
            gain += weight[i] * (violation(i, activity[i]) - violation(i, activity[i] + step * columns.value(k)));
        }
        context.spend(6L * columns.length(j));
        return gain;
    }

    /** A violated row counts one unit besides its excess, or a big M would make the excess seem nothing. */
    private double violation(int row, double value) {
        double excess = value > model.rowUpper(row) ? value - model.rowUpper(row) : model.rowLower(row) - value;
        return excess > TOLERANCE ? excess + 0.5 / unit[row] : 0;
    }

    private void move(int j, double step) {
        SparseMatrix columns = model.columns();
        point[j] += step;
        for (int k = columns.start(j), end = columns.end(j); k < end; k++) {
            activity[columns.index(k)] += step * columns.value(k);
            refile(columns.index(k));
        }
        context.spend(8L * columns.length(j));
    }

    private void refile(int row) {
        int place = placeInViolated[row];
        boolean broken = violation(row, activity[row]) > 0;
        if (broken && place < 0) {
            placeInViolated[row] = violated.size();
            violated.add(row);
        } else if (!broken && place >= 0) {
            int last = violated.popInt();
            if (last != row) {
                violated.set(place, last);
                placeInViolated[last] = place;
            }
            placeInViolated[row] = -1;
        }
    }
}
