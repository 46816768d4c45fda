package dev.sorrel.cuts.internal.builtin;

import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.SeparatorContext;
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
public final class MirSeparator implements Separator {
    private static final int MAX_ROWS_COMBINED = 7;
    private static final int MAX_FAILURES = 500;

    private final IntArrayList used = new IntArrayList();
    private RowSum rowSum;
    private Roundings roundings;
    private boolean[] plain;

    /** By row, how often it has been the start of a path in vain. */
    private int[] failures;

    @Override
    public String name() {
        return "mir";
    }

    @Override
    public String settingDescription() {
        return "Mixed-integer rounding of sums of rows, with variable bounds";
    }

    @Override
    public Separator forSearch() {
        return new MirSeparator();
    }

    @Override
    public void separate(SeparatorContext context) {
        if (roundings == null) {
            rowSum = RowSum.of(context);
            roundings = new Roundings(context);
            findPlainRows(context);
        }
        int idle = 0;
        int[] starts = starts(context);
        for (int k = 0; k < starts.length && idle < MAX_FAILURES && !context.mustReturn(); k++) {
            rowSum.clear();
            used.clear();
            used.add(starts[k]);
            rowSum.addRow(starts[k], 1);
            boolean found = roundings.offer(true);
            while (!found && used.size() < MAX_ROWS_COMBINED && eliminate(context)) {
                found = roundings.offer(true);
            }
            idle = found ? 0 : idle + 1;
            failures[starts[k]] = found ? 0 : failures[starts[k]] + 1;
        }
    }

    /** A row of integers with coefficients of one size cannot be rounded to anything new. */
    private void findPlainRows(SeparatorContext context) {
        SparseMatrix rows = context.model().rows();
        plain = new boolean[context.model().rowCount()];
        failures = new int[plain.length];
        for (int i = 0; i < plain.length; i++) {
            plain[i] = true;
            for (int k = rows.start(i); k < rows.end(i) && plain[i]; k++) {
                plain[i] = context.model().isInteger(rows.index(k))
                        && Math.abs(rows.value(k)) == 1
                        && !context.variableBounds().has(rows.index(k), true);
            }
        }
    }

    /** The tight rows: first those that have not failed lately, and among them those with a dual value. */
    private int[] starts(SeparatorContext context) {
        int[] rows = new int[plain.length];
        double[] keys = new double[plain.length];
        int count = 0;
        for (int i = 0; i < plain.length; i++) {
            if (!plain[i] && !context.variableBounds().isBoundRow(i) && isTight(context, i)) {
                rows[count] = i;
                keys[count++] = failures[i]
                        + (context.dual(i) == 0 ? 1.5 : 0)
                        + context.random().nextDouble();
            }
        }
        context.spend(3L * plain.length + 60L * count);
        Sorting.byKey(rows, keys, count);
        return Arrays.copyOf(rows, count);
    }

    private static boolean isTight(SeparatorContext context, int row) {
        return context.boundDistance(context.variableCount() + row) <= Tolerances.FEASIBILITY;
    }

    private boolean eliminate(SeparatorContext context) {
        SparseSum sum = rowSum.terms();
        double furthest = Tolerances.FEASIBILITY;
        int bestEntry = -1;
        int bestVariable = -1;
        for (int k = 0; k < sum.size(); k++) {
            int j = sum.index(k);
            if (j >= context.variableCount()
                    || Math.abs(sum.get(j)) < 1e-9
                    || context.model().isInteger(j) && !context.variableBounds().has(j, true)) {
                continue;
            }
            double toVariableBound = Math.min(
                    context.variableBounds().slack(j, true),
                    context.variableBounds().slack(j, false));
            double distance = Math.abs(sum.get(j)) * Math.min(context.boundDistance(j), toVariableBound);
            int entry = distance > furthest ? bestEntry(context, j) : -1;
            if (entry >= 0) {
                furthest = distance;
                bestEntry = entry;
                bestVariable = j;
            }
        }
        context.spend(8L * sum.size());
        if (bestEntry >= 0) {
            SparseMatrix columns = context.model().columns();
            used.add(columns.index(bestEntry));
            rowSum.addRow(columns.index(bestEntry), -sum.get(bestVariable) / columns.value(bestEntry));
        }
        return bestEntry >= 0;
    }

    /** The variable's entry in a tight row that is not yet used, or -1. Short rows win, give or take. */
    private int bestEntry(SeparatorContext context, int j) {
        SparseMatrix columns = context.model().columns();
        int best = -1;
        double least = Double.POSITIVE_INFINITY;
        context.spend(4L * columns.length(j));
        for (int k = columns.start(j); k < columns.end(j); k++) {
            int row = columns.index(k);
            double multiple = Math.abs(rowSum.terms().get(j) / columns.value(k));
            if (isTight(context, row)
                    && !context.variableBounds().isBoundRow(row)
                    && multiple > 1e-4
                    && multiple < 1e4
                    && !used.contains(row)) {
                double cost =
                        context.rowLength(row) * (1 + context.random().nextDouble()) * (context.dual(row) == 0 ? 2 : 1);
                best = cost < least ? k : best;
                least = Math.min(least, cost);
            }
        }
        return best;
    }
}
