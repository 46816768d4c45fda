package dev.sorrel.presolve.internal.integers;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * Finds connected blocks of continuous variables that are integral at every vertex once the integers are fixed, and so
 * in some optimum. All of a block's data must be integral, in units of its entries in each row, and its matrix of signs
 * must be totally unimodular: that of differences between variables, or of flows in a network.
 */
final class UnimodularBlocks {
    private final WorkingProblem problem;
    private final BitSet integral;
    private final boolean[] seenColumn;
    private final boolean[] seenRow;
    private final IntArrayList columns = new IntArrayList();
    private final IntArrayList rows = new IntArrayList();
    private final int[] rowSign;

    UnimodularBlocks(WorkingProblem problem, BitSet integral) {
        this.problem = problem;
        this.integral = integral;
        seenColumn = new boolean[problem.columnCount];
        seenRow = new boolean[problem.rowCount];
        rowSign = new int[problem.rowCount];
    }

    void mark() {
        for (int j = 0; j < problem.columnCount && !problem.mustReturn(); j++) {
            if (problem.hasColumn(j) && isOpen(j) && !seenColumn[j]) {
                collect(j);
                if (hasIntegralData() && (isDifferences() || isNetwork())) {
                    for (int k = 0; k < columns.size(); k++) {
                        integral.set(columns.getInt(k));
                    }
                }
            }
        }
    }

    private boolean isOpen(int j) {
        return !problem.isInteger(j) && !integral.get(j);
    }

    /** Rows come in the order of discovery, so each but the first shares a column with an earlier one. */
    private void collect(int start) {
        columns.clear();
        rows.clear();
        columns.add(start);
        seenColumn[start] = true;
        for (int next = 0; next < columns.size(); next++) {
            SparseLine column = problem.column(columns.getInt(next));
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

    private void addColumnsOf(SparseLine row) {
        for (int k = 0; k < row.size; k++) {
            if (isOpen(row.index[k]) && !seenColumn[row.index[k]]) {
                seenColumn[row.index[k]] = true;
                columns.add(row.index[k]);
            }
        }
    }

    private static boolean isIntegralOrInfinite(double value) {
        return Double.isInfinite(value) || Numerics.isIntegral(value) && Math.abs(value) < 1e9;
    }

    private boolean hasIntegralData() {
        for (int c = 0; c < columns.size(); c++) {
            if (problem.isProtected(columns.getInt(c))
                    || !isIntegralOrInfinite(problem.lower(columns.getInt(c)))
                    || !isIntegralOrInfinite(problem.upper(columns.getInt(c)))) {
                return false;
            }
        }
        for (int r = 0; r < rows.size(); r++) {
            int i = rows.getInt(r);
            SparseLine row = problem.row(i);
            int first = 0;
            while (!isOpen(row.index[first])) {
                first++;
            }
            double unit = Math.abs(row.value[first]);
            boolean fits =
                    isIntegralOrInfinite(problem.side(i, 1) / unit) && isIntegralOrInfinite(problem.side(i, -1) / unit);
            for (int k = 0; k < row.size && fits; k++) {
                fits = isOpen(row.index[k])
                        ? Math.abs(row.value[k]) == unit
                        : isIntegralOrInfinite(row.value[k] / unit);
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
            SparseLine row = problem.row(rows.getInt(r));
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
            SparseLine row = problem.row(rows.getInt(r));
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
        SparseLine row = problem.row(node);
        for (int k = 0; k < row.size; k++) {
            if (!isOpen(row.index[k])) {
                continue;
            }
            SparseLine column = problem.column(row.index[k]);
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
