package dev.sorrel.lp.internal.factor;

import dev.sorrel.lp.internal.sparse.EntryList;
import java.util.Arrays;

/**
 * What is left to eliminate: values by column, and the pattern by row. A column keeps its entries of U in front of the
 * active ones. A row keeps columns that have been pivoted until it is next read, so that a pivot searches no row.
 */
final class ActiveMatrix {
    private static final int SPARE_ROOM = 4;

    final EntryList entries = new EntryList(0);
    int[] columnStart = {};
    int[] activeStart = {};
    int[] columnEnd = {};
    /** The variable of each column, or -1 once it is pivoted. */
    int[] variables = {};

    int columns;

    /** The first {@link #rowTotal} are the rows that have had an active entry. */
    final int[] rows;

    int rowTotal;
    final int[] rowCount;
    final int[] rowStart;
    int[] rowColumns = {};
    long nonzeros;

    private int[] columnLimit = {};
    private final int[] rowEnd;
    private final int[] rowLimit;
    private int rowRoomUsed;

    ActiveMatrix(int size) {
        rows = new int[size];
        rowCount = new int[size];
        rowStart = new int[size];
        rowEnd = new int[size];
        rowLimit = new int[size];
    }

    void clear(int columnCapacity) {
        for (int r = 0; r < rowTotal; r++) {
            rowCount[rows[r]] = 0;
        }
        if (variables.length < columnCapacity) {
            variables = new int[columnCapacity + columnCapacity / 2];
            columnStart = new int[variables.length];
            activeStart = new int[variables.length];
            columnEnd = new int[variables.length];
            columnLimit = new int[variables.length];
        }
        columns = 0;
        rowTotal = 0;
        nonzeros = 0;
        entries.size = 0;
    }

    int columnCount(int c) {
        return columnEnd[c] - activeStart[c];
    }

    void addColumn(int variable, int[] rowOfEntry, double[] values, int from, int to, Elimination elimination) {
        int c = columns++;
        int front = entries.size;
        int back = front + to - from;
        variables[c] = variable;
        columnStart[c] = front;
        columnEnd[c] = back;
        columnLimit[c] = back + SPARE_ROOM;
        entries.size = columnLimit[c];
        entries.reserve(entries.size);
        for (int k = from; k < to; k++) {
            int row = rowOfEntry[k];
            int position = elimination.isActive(row) ? --back : front++;
            entries.indices[position] = row;
            entries.values[position] = values[k];
            if (elimination.isActive(row) && rowCount[row]++ == 0) {
                rows[rowTotal++] = row;
            }
        }
        activeStart[c] = front;
        nonzeros += columnCount(c);
    }

    /** Builds the pattern by row, once all columns are there. */
    void indexRows() {
        rowRoomUsed = 0;
        for (int r = 0; r < rowTotal; r++) {
            openRow(rows[r], rowCount[rows[r]] + SPARE_ROOM);
        }
        for (int c = 0; c < columns; c++) {
            for (int k = activeStart[c]; k < columnEnd[c]; k++) {
                rowColumns[rowEnd[entries.indices[k]]++] = c;
            }
        }
    }

    private void openRow(int row, int room) {
        rowStart[row] = rowRoomUsed;
        rowEnd[row] = rowRoomUsed;
        rowRoomUsed += room;
        rowLimit[row] = rowRoomUsed;
        if (rowColumns.length < rowRoomUsed) {
            rowColumns = Arrays.copyOf(rowColumns, rowRoomUsed + rowRoomUsed / 2);
        }
    }

    /** Drops the pivoted columns from a row, which then has {@link #rowCount} entries from its start. */
    void compactRow(int row) {
        if (rowEnd[row] - rowStart[row] != rowCount[row]) {
            int kept = rowStart[row];
            for (int k = kept, end = rowEnd[row]; k < end; k++) {
                int c = rowColumns[k];
                rowColumns[kept] = c;
                kept += ~variables[c] >>> 31;
            }
            rowEnd[row] = kept;
        }
    }

    /** Moves a column's entry in a row to its part of U, and returns the value. */
    double deactivate(int c, int row) {
        int[] index = entries.indices;
        int first = activeStart[c]++;
        int k = first;
        while (index[k] != row) {
            k++;
        }
        double value = entries.values[k];
        index[k] = index[first];
        entries.values[k] = entries.values[first];
        index[first] = row;
        entries.values[first] = value;
        nonzeros--;
        return value;
    }

    /** Makes room for so many more entries in a column. */
    void reserve(int c, int more) {
        if (columnEnd[c] + more > columnLimit[c]) {
            int length = columnEnd[c] - columnStart[c];
            int start = entries.size;
            entries.size += length + length / 2 + more + SPARE_ROOM;
            entries.reserve(entries.size);
            System.arraycopy(entries.indices, columnStart[c], entries.indices, start, length);
            System.arraycopy(entries.values, columnStart[c], entries.values, start, length);
            activeStart[c] += start - columnStart[c];
            columnStart[c] = start;
            columnEnd[c] = start + length;
            columnLimit[c] = entries.size;
        }
    }

    /** Adds a new entry to a column that has the room. */
    void fill(int row, int c, double value) {
        entries.indices[columnEnd[c]] = row;
        entries.values[columnEnd[c]++] = value;
        if (rowEnd[row] == rowLimit[row]) {
            makeRoomInRow(row);
        }
        rowColumns[rowEnd[row]++] = c;
        rowCount[row]++;
        nonzeros++;
    }

    private void makeRoomInRow(int row) {
        compactRow(row);
        int from = rowStart[row];
        int length = rowCount[row];
        if (rowLimit[row] - rowEnd[row] <= length / 4) {
            openRow(row, 2 * length + SPARE_ROOM);
            System.arraycopy(rowColumns, from, rowColumns, rowStart[row], length);
            rowEnd[row] += length;
        }
    }

    /** Removes an active entry that has cancelled, by moving the column's last onto it. */
    void remove(int c, int position) {
        int row = entries.indices[position];
        int last = --columnEnd[c];
        entries.indices[position] = entries.indices[last];
        entries.values[position] = entries.values[last];
        int k = rowEnd[row] - 1;
        while (rowColumns[k] != c) {
            k--;
        }
        rowColumns[k] = rowColumns[--rowEnd[row]];
        rowCount[row]--;
        nonzeros--;
    }
}
