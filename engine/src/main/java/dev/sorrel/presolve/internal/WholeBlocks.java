package dev.sorrel.presolve.internal;

import dev.sorrel.internal.Tolerances;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * Finds connected blocks of continuous variables that are whole at every vertex once the integers are fixed, and so in
 * some optimum. All of a block's data must be whole, in units of its entries in each row, and its matrix of signs must
 * be totally unimodular: that of differences between variables, or of flows in a network.
 */
final class WholeBlocks {
    private final Problem problem;
    private final BitSet whole;
    private final boolean[] seenColumn;
    private final boolean[] seenRow;
    private final IntArrayList columns = new IntArrayList();
    private final IntArrayList rows = new IntArrayList();
    private final int[] rowSign;

    WholeBlocks(Problem problem, BitSet whole) {
        this.problem = problem;
        this.whole = whole;
        seenColumn = new boolean[problem.columnCount];
        seenRow = new boolean[problem.rowCount];
        rowSign = new int[problem.rowCount];
    }

    void mark() {
        for (int j = 0; j < problem.columnCount && !problem.isHalted(); j++) {
            if (problem.hasColumn(j) && isOpen(j) && !seenColumn[j]) {
                collect(j);
                if (hasWholeData() && (isDifferences() || isNetwork())) {
                    for (int k = 0; k < columns.size(); k++) {
                        whole.set(columns.getInt(k));
                    }
                }
            }
        }
    }

    private boolean isOpen(int j) {
        return !problem.isInteger(j) && !whole.get(j);
    }

    /** Rows come in the order of discovery, so each but the first shares a column with an earlier one. */
    private void collect(int start) {
        columns.clear();
        rows.clear();
        columns.add(start);
        seenColumn[start] = true;
        for (int next = 0; next < columns.size(); next++) {
            Line column = problem.column(columns.getInt(next));
            for (int c = 0; c < column.size; c++) {
                int i = column.index[c];
                if (!seenRow[i]) {
                    seenRow[i] = true;
                    rows.add(i);
                    addColumnsOf(problem.row(i));
                }
            }
        }
    }

    private void addColumnsOf(Line row) {
        for (int k = 0; k < row.size; k++) {
            if (isOpen(row.index[k]) && !seenColumn[row.index[k]]) {
                seenColumn[row.index[k]] = true;
                columns.add(row.index[k]);
            }
        }
    }

    private static boolean isWholeOrInfinite(double value) {
        return Double.isInfinite(value) || Numerics.isWhole(value) && Math.abs(value) < 1e9;
    }

    private boolean hasWholeData() {
        for (int c = 0; c < columns.size(); c++) {
            if (problem.isPinned(columns.getInt(c))
                    || !isWholeOrInfinite(problem.lower(columns.getInt(c)))
                    || !isWholeOrInfinite(problem.upper(columns.getInt(c)))) {
                return false;
            }
        }
        for (int r = 0; r < rows.size(); r++) {
            int i = rows.getInt(r);
            Line row = problem.row(i);
            int first = 0;
            while (!isOpen(row.index[first])) {
                first++;
            }
            double unit = Math.abs(row.value[first]);
            boolean fits =
                    isWholeOrInfinite(problem.side(i, 1) / unit) && isWholeOrInfinite(problem.side(i, -1) / unit);
            for (int k = 0; k < row.size && fits; k++) {
                fits = isOpen(row.index[k]) ? Math.abs(row.value[k]) == unit : isWholeOrInfinite(row.value[k] / unit);
            }
            if (!fits || problem.sideError(i) > Tolerances.EPSILON * unit) {
                return false;
            }
        }
        return true;
    }

    /** Each row bounds one variable of the block, or the difference of two. */
    private boolean isDifferences() {
        for (int r = 0; r < rows.size(); r++) {
            Line row = problem.row(rows.getInt(r));
            int positive = 0;
            int negative = 0;
            for (int k = 0; k < row.size; k++) {
                positive += isOpen(row.index[k]) && row.value[k] > 0 ? 1 : 0;
                negative += isOpen(row.index[k]) && row.value[k] < 0 ? 1 : 0;
            }
            if (positive > 1 || negative > 1) {
                return false;
            }
        }
        return true;
    }

    /**
     * Apart from mere bounds, each variable is in at most two rows, which can be signed so that it leaves one and
     * enters the other.
     */
    private boolean isNetwork() {
        IntArrayList nodes = new IntArrayList();
        for (int r = 0; r < rows.size(); r++) {
            Line row = problem.row(rows.getInt(r));
            int entries = 0;
            for (int k = 0; k < row.size; k++) {
                entries += isOpen(row.index[k]) ? 1 : 0;
            }
            // 2 marks a node that has no sign yet.
            rowSign[rows.getInt(r)] = entries > 1 ? 2 : 0;
        }
        for (int r = 0; r < rows.size(); r++) {
            if (rowSign[rows.getInt(r)] == 2) {
                rowSign[rows.getInt(r)] = 1;
                nodes.add(rows.getInt(r));
            }
            while (!nodes.isEmpty()) {
                if (!signNeighbours(nodes.popInt(), nodes)) {
                    return false;
                }
            }
        }
        return true;
    }

    private boolean signNeighbours(int node, IntArrayList waiting) {
        Line row = problem.row(node);
        for (int k = 0; k < row.size; k++) {
            if (!isOpen(row.index[k])) {
                continue;
            }
            Line column = problem.column(row.index[k]);
            int ends = 0;
            for (int c = 0; c < column.size; c++) {
                int other = column.index[c];
                if (other != node && rowSign[other] != 0) {
                    int wanted = row.value[k] > 0 == column.value[c] > 0 ? -rowSign[node] : rowSign[node];
                    if (++ends > 1 || rowSign[other] == -wanted) {
                        return false;
                    }
                    if (rowSign[other] == 2) {
                        rowSign[other] = wanted;
                        waiting.add(other);
                    }
                }
            }
        }
        return true;
    }
}
