package dev.sorrel.lp.internal.simplex;

import dev.sorrel.internal.Sorting;
import dev.sorrel.lp.internal.sparse.EntryList;
import dev.sorrel.lp.internal.sparse.IndexSet;
import dev.sorrel.lp.internal.sparse.SparseLines;
import dev.sorrel.lp.internal.sparse.WorkVector;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;

/**
 * The scaled matrix A by columns and by rows. Each row keeps in front the columns that can enter the basis, so that
 * basic and fixed columns cost a pivot row nothing; deep in a search tree most columns are fixed. A column's entries
 * are in the order of the rows, so changing the last rows touches only the ends of their columns.
 */
final class ConstraintMatrix {
    final int columnCount;
    final SparseLines columns;
    final SparseLines rows;
    int rowCount;

    /** Where the columns that cannot enter begin in each row. */
    int[] enterableEnd;
    /** The first {@link #enterableCount} are the columns that can enter. */
    final int[] enterable;

    int enterableCount;

    /** A column's place in {@link #enterable}, or -1. */
    private final int[] enterablePlace;

    ConstraintMatrix(SparseMatrix byRow, int rowCount, int columnCount, double[] scale) {
        this.columnCount = columnCount;
        this.rowCount = rowCount;
        int nonzeros = byRow.nonzeroCount();
        rows = new SparseLines(rowCount, nonzeros);
        columns = new SparseLines(columnCount, nonzeros);
        rows.reserve(nonzeros);
        columns.reserve(nonzeros);
        int[] lengths = new int[columnCount];
        for (int i = 0; i < rowCount; i++) {
            copyRow(byRow, i, scale, lengths);
        }
        for (int j = 0; j < columnCount; j++) {
            columns.open(j, lengths[j]);
        }
        for (int i = 0; i < rowCount; i++) {
            addToColumns(i);
        }
        enterableEnd = rows.end.clone();
        enterable = Sorting.identity(columnCount);
        enterablePlace = enterable.clone();
        enterableCount = columnCount;
    }

    private void copyRow(SparseMatrix byRow, int row, double[] scale, int[] lengths) {
        rows.open(row, byRow.length(row));
        double inverse = 1 / scale[columnCount + row];
        for (int k = byRow.start(row), end = byRow.end(row); k < end; k++) {
            int j = byRow.index(k);
            lengths[j]++;
            put(rows.end[row]++, j, byRow.value(k) * scale[j] * inverse);
        }
    }

    private void put(int position, int column, double value) {
        rows.entries.indices[position] = column;
        rows.entries.values[position] = value;
    }

    private void addToColumns(int row) {
        for (int k = rows.start[row], end = rows.end[row]; k < end; k++) {
            columns.appendTwin(row, rows, k);
        }
    }

    int nonzeros() {
        return rows.entries.size;
    }

    void reserveRows(int capacity) {
        rows.reserveLines(capacity);
        enterableEnd = Arrays.copyOf(enterableEnd, capacity);
    }

    /** Appends a row, for which there is room. */
    void addRow(EntryList terms) {
        int row = rowCount++;
        rows.open(row, terms.size);
        rows.reserve(rows.entries.size);
        int front = rows.start[row];
        int back = front + terms.size;
        rows.end[row] = back;
        for (int k = 0; k < terms.size; k++) {
            put(enterablePlace[terms.indices[k]] >= 0 ? front++ : --back, terms.indices[k], terms.values[k]);
        }
        enterableEnd[row] = front;
        addToColumns(row);
    }

    /** Removes rows, given in ascending order, at the cost of the entries from the first of them on; returns those. */
    int removeRows(int[] removed) {
        EntryList entries = rows.entries;
        int visited = entries.size - rows.start[removed[0]];
        for (int k = rows.start[removed[0]]; k < entries.size; k++) {
            columns.end[entries.indices[k]]--;
        }
        entries.size -= visited;
        int gone = 0;
        for (int row = removed[0]; row < rowCount; row++) {
            if (gone < removed.length && removed[gone] == row) {
                gone++;
            } else {
                moveRow(row, row - gone);
            }
        }
        rowCount -= gone;
        return visited;
    }

    private void moveRow(int from, int to) {
        int length = rows.length(from);
        rows.open(to, length);
        System.arraycopy(rows.entries.indices, rows.start[from], rows.entries.indices, rows.start[to], length);
        System.arraycopy(rows.entries.values, rows.start[from], rows.entries.values, rows.start[to], length);
        rows.end[to] += length;
        enterableEnd[to] = rows.start[to] + enterableEnd[from] - rows.start[from];
        addToColumns(to);
    }

    /** Moves a column to the front or the back of its rows, and returns the entries moved. */
    int setEnterable(int j, boolean canEnter) {
        if (canEnter == enterablePlace[j] >= 0) {
            return 0;
        }
        if (canEnter) {
            enterablePlace[j] = enterableCount;
            enterable[enterableCount++] = j;
        } else {
            int last = enterable[--enterableCount];
            enterable[enterablePlace[j]] = last;
            enterablePlace[last] = enterablePlace[j];
            enterablePlace[j] = -1;
        }
        for (int k = columns.start[j], end = columns.end[j]; k < end; k++) {
            int row = columns.entries.indices[k];
            int border = canEnter ? enterableEnd[row]++ : --enterableEnd[row];
            rows.move(border, columns.twin[k], columns);
            put(border, j, columns.entries.values[k]);
            rows.twin[border] = k;
            columns.twin[k] = border;
        }
        return columns.length(j);
    }

    /** Adds a multiple of a column of [A I] to a vector. */
    void addColumn(int variable, double multiple, WorkVector target) {
        if (variable >= columnCount) {
            target.add(variable - columnCount, multiple);
        } else {
            target.subtract(-multiple, columns.entries, columns.start[variable], columns.end[variable]);
        }
    }

    /** The same for a dense vector; returns the entries visited. */
    int addColumn(int variable, double multiple, double[] target) {
        if (variable >= columnCount) {
            target[variable - columnCount] += multiple;
            return 1;
        }
        columns.entries.subtract(columns.start[variable], columns.end[variable], -multiple, target);
        return 4 + columns.length(variable);
    }

    /** The entries of [A I] in the rows that a vector lists. */
    long entriesInRows(WorkVector y) {
        long entries = y.count;
        for (int k = 0; k < y.count; k++) {
            entries += rows.length(y.indices[k]);
        }
        return entries;
    }

    /** Subtracts yᵀ[A I] from a vector over all variables, and adds the variables that this touches to a set. */
    void subtractRows(WorkVector y, double[] target, IndexSet touched) {
        for (int k = 0; k < y.count; k++) {
            int row = y.indices[k];
            rows.entries.subtract(rows.start[row], rows.end[row], y.values[row], target);
            target[columnCount + row] -= y.values[row];
            if (!touched.isFull()) {
                addVariablesOf(row, touched);
            }
        }
    }

    private void addVariablesOf(int row, IndexSet set) {
        for (int k = rows.start[row], end = rows.end[row]; k < end; k++) {
            set.add(rows.entries.indices[k]);
        }
        set.add(columnCount + row);
    }
}
