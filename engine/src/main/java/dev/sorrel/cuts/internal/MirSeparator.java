package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.Cut;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.search.LpSolution;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Complemented MIR cuts with variable bounds, which include most flow covers. From each tight row, further rows are
 * added to eliminate the continuous variable that lies furthest from its bounds, until a cut is found.
 */
final class MirSeparator implements Separator {
    private static final int MAX_ROWS_COMBINED = 6;
    private static final int MAX_FAILURES = 300;

    @Override
    public void separate(CutRound round, Consumer<Cut> offer) {
        VariableBounds bounds = new VariableBounds(round);
        MirRounding rounding = new MirRounding(round, bounds);
        SparseSum sum = new SparseSum(round.value.length);
        int[] starts = IntStream.range(0, round.modelRows)
                .filter(i -> !bounds.isBoundRow[i] && isWorthStarting(round, i))
                .toArray();
        LpSolution lp = round.relaxation.solution;
        IntArrays.mergeSort(starts, (a, b) -> Double.compare(Math.abs(lp.dual(b)), Math.abs(lp.dual(a))));
        IntArrayList used = new IntArrayList();
        int failures = 0;
        for (int k = 0; k < starts.length && failures < MAX_FAILURES && !round.mustStop(); k++) {
            sum.clear();
            used.clear();
            used.add(starts[k]);
            round.addRow(sum, starts[k], 1);
            failures++;
            do {
                List<Cut> cuts = Stream.of(rounding.search(sum, 1), rounding.search(sum, -1))
                        .filter(Objects::nonNull)
                        .toList();
                cuts.forEach(offer);
                if (!cuts.isEmpty()) {
                    failures = 0;
                    break;
                }
            } while (used.size() < MAX_ROWS_COMBINED && eliminate(round, bounds, sum, used));
        }
    }

    /** A row of integers with coefficients of one size cannot be rounded to anything new. */
    private static boolean isWorthStarting(CutRound round, int row) {
        SparseMatrix rows = round.model.rows();
        boolean plain = round.integer[round.columns + row];
        double largest = 0;
        for (int k = rows.start(row); k < rows.end(row); k++) {
            plain &= Math.abs(rows.value(k)) == 1;
            largest = Math.max(largest, Math.abs(rows.value(k)));
        }
        return !plain && round.boundDistance(round.columns + row) <= 0.1 * largest;
    }

    private static boolean eliminate(CutRound round, VariableBounds bounds, SparseSum sum, IntArrayList used) {
        SparseMatrix columns = round.model.columns();
        double furthest = Tolerances.FEASIBILITY;
        int bestEntry = -1;
        int bestVariable = -1;
        for (int k = 0; k < sum.size(); k++) {
            int j = sum.index(k);
            if (j >= round.columns || round.integer[j] || sum.values[j] == 0) {
                continue;
            }
            double toVariableBound =
                    Math.min(VariableBounds.slack(bounds.lower[j]), VariableBounds.slack(bounds.upper[j]));
            double distance = Math.min(round.boundDistance(j), toVariableBound);
            int entry = distance > furthest ? tightestEntry(round, bounds, j, sum.values[j], used) : -1;
            if (entry >= 0) {
                furthest = distance;
                bestEntry = entry;
                bestVariable = j;
            }
        }
        if (bestEntry >= 0) {
            used.add(columns.index(bestEntry));
            round.addRow(sum, columns.index(bestEntry), -sum.values[bestVariable] / columns.value(bestEntry));
        }
        return bestEntry >= 0;
    }

    /** The variable's entry in the shortest tight row that is not yet used, or -1. */
    private static int tightestEntry(CutRound round, VariableBounds bounds, int j, double inSum, IntArrayList used) {
        SparseMatrix columns = round.model.columns();
        int best = -1;
        int shortest = Integer.MAX_VALUE;
        for (int k = columns.start(j); k < columns.end(j) && columns.index(k) < round.modelRows; k++) {
            int row = columns.index(k);
            double multiple = Math.abs(inSum / columns.value(k));
            boolean usable = !bounds.isBoundRow[row] && multiple > 1e-4 && multiple < 1e4 && !used.contains(row);
            int length = round.model.rows().length(row);
            if (usable && length < shortest && round.boundDistance(round.columns + row) <= Tolerances.FEASIBILITY) {
                shortest = length;
                best = k;
            }
        }
        return best;
    }
}
