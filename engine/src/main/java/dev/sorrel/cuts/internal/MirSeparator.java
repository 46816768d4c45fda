package dev.sorrel.cuts.internal;

import dev.sorrel.internal.Part;
import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Complemented MIR cuts over aggregated paths (Marchand and Wolsey, Operations Research 49, 2001). From each tight row,
 * further tight rows are added to eliminate the continuous variable that lies furthest from its bounds.
 */
final class MirSeparator implements Separator {
    private static final int MAX_ROWS_COMBINED = 7;
    private static final int MAX_FAILURES = 500;

    private final IntArrayList used = new IntArrayList();
    private Roundings roundings;
    private boolean[] plain;

    /** By row, how often it has been the start of a path in vain. */
    private int[] failures;

    @Override
    public Part part() {
        return Part.budgeted("cuts/mir", "Mixed-integer rounding of sums of rows, with variable bounds");
    }

    @Override
    public void separate(CutRound round) {
        if (roundings == null) {
            roundings = new Roundings(round);
            findPlainRows(round);
        }
        int idle = 0;
        int[] starts = starts(round);
        for (int k = 0; k < starts.length && idle < MAX_FAILURES && !round.mustStop(); k++) {
            round.sum.clear();
            used.clear();
            used.add(starts[k]);
            round.addRow(starts[k], 1);
            boolean found = roundings.offer(true);
            while (!found && used.size() < MAX_ROWS_COMBINED && eliminate(round)) {
                found = roundings.offer(true);
            }
            idle = found ? 0 : idle + 1;
            failures[starts[k]] = found ? 0 : failures[starts[k]] + 1;
        }
    }

    /** A row of integers with coefficients of one size cannot be rounded to anything new. */
    private void findPlainRows(CutRound round) {
        SparseMatrix rows = round.model.rows();
        plain = new boolean[round.model.rowCount()];
        failures = new int[plain.length];
        for (int i = 0; i < plain.length; i++) {
            plain[i] = true;
            for (int k = rows.start(i); k < rows.end(i) && plain[i]; k++) {
                plain[i] = round.model.isInteger(rows.index(k))
                        && Math.abs(rows.value(k)) == 1
                        && !round.variableBounds.has(rows.index(k), true);
            }
        }
    }

    /** The tight rows: first those that have not failed lately, and among them those with a dual value. */
    private int[] starts(CutRound round) {
        int[] rows = new int[plain.length];
        double[] keys = new double[plain.length];
        int count = 0;
        for (int i = 0; i < plain.length; i++) {
            if (!plain[i] && !round.variableBounds.isBoundRow[i] && isTight(round, i)) {
                rows[count] = i;
                keys[count++] =
                        failures[i] + (round.relaxation.point().dual(i) == 0 ? 1.5 : 0) + round.random.nextDouble();
            }
        }
        round.clock.spend(3L * plain.length + 60L * count);
        Sorting.byKey(rows, keys, count);
        return Arrays.copyOf(rows, count);
    }

    private static boolean isTight(CutRound round, int row) {
        return round.boundDistance(round.columns + row) <= Tolerances.FEASIBILITY;
    }

    private boolean eliminate(CutRound round) {
        SparseSum sum = round.sum;
        double furthest = Tolerances.FEASIBILITY;
        int bestEntry = -1;
        int bestVariable = -1;
        for (int k = 0; k < sum.size(); k++) {
            int j = sum.index(k);
            if (j >= round.columns
                    || Math.abs(sum.get(j)) < 1e-9
                    || round.model.isInteger(j) && !round.variableBounds.has(j, true)) {
                continue;
            }
            double toVariableBound =
                    Math.min(round.variableBounds.slack(j, true), round.variableBounds.slack(j, false));
            double distance = Math.abs(sum.get(j)) * Math.min(round.boundDistance(j), toVariableBound);
            int entry = distance > furthest ? bestEntry(round, j) : -1;
            if (entry >= 0) {
                furthest = distance;
                bestEntry = entry;
                bestVariable = j;
            }
        }
        round.clock.spend(8L * sum.size());
        if (bestEntry >= 0) {
            SparseMatrix columns = round.model.columns();
            used.add(columns.index(bestEntry));
            round.addRow(columns.index(bestEntry), -sum.get(bestVariable) / columns.value(bestEntry));
        }
        return bestEntry >= 0;
    }

    /** The variable's entry in a tight row that is not yet used, or -1. Short rows win, give or take. */
    private int bestEntry(CutRound round, int j) {
        SparseMatrix columns = round.model.columns();
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        round.clock.spend(4L * columns.length(j));
        for (int k = columns.start(j); k < columns.end(j); k++) {
            int row = columns.index(k);
            double multiple = Math.abs(round.sum.get(j) / columns.value(k));
            if (isTight(round, row)
                    && !round.variableBounds.isBoundRow[row]
                    && multiple > 1e-4
                    && multiple < 1e4
                    && !used.contains(row)) {
                double cost = round.rows.length(row)
                        * (1 + round.random.nextDouble())
                        * (round.relaxation.point().dual(row) == 0 ? 2 : 1);
                best = cost < least ? k : best;
                least = Math.min(least, cost);
            }
        }
        return best;
    }
}
