package dev.sorrel.lp.internal;

import java.util.Arrays;

/**
 * The factor U, by columns and by rows. A column is named after its pivot row. Pivots stand in slots, in triangular
 * order; an update empties a slot and appends another.
 *
 * <p>A hypersparse solve keeps one bit for each slot that may hold a nonzero and visits the set bits in order. That
 * costs the arithmetic plus m/64 word tests, and needs no symbolic depth-first pass.
 */
final class UpperFactor {
    private static final int SPARE_ROW_SPACE = 2;

    private final int size;
    /** The pivot row in each slot; an emptied slot holds -1. */
    final int[] order;

    final double[] diagonal;
    int slotCount;
    private int nonzeros;
    /** The first slots hold logicals, whose columns are unit vectors. */
    private int logicalSlots;

    private final int[] slotOf;
    private final Entries columns = new Entries(64);
    private final int[] columnStart;
    private final int[] columnEnd;
    private final Entries rows = new Entries(64);
    private final int[] rowStart;
    private final int[] rowEnd;
    private final int[] rowLimit;
    private final long[] pending;

    UpperFactor(int size, int maxUpdates) {
        this.size = size;
        order = new int[size + maxUpdates];
        diagonal = new double[size];
        slotOf = new int[size];
        columnStart = new int[size];
        columnEnd = new int[size];
        rowStart = new int[size];
        rowEnd = new int[size];
        rowLimit = new int[size];
        pending = new long[order.length / 64 + 1];
    }

    void addPivot(int row, double value) {
        diagonal[row] = value;
        slotOf[row] = slotCount;
        order[slotCount++] = row;
    }

    int nonzeros() {
        return nonzeros;
    }

    /** Lays out the off-diagonal entries, given as (row, value) with the column of each in {@code entryColumns}. */
    void load(Entries entries, int[] entryColumns) {
        nonzeros = entries.size;
        Arrays.fill(columnEnd, 0);
        Arrays.fill(rowEnd, 0);
        for (int k = 0; k < nonzeros; k++) {
            columnEnd[entryColumns[k]]++;
            rowEnd[entries.indices[k]]++;
        }
        int columnFill = 0;
        int rowFill = 0;
        for (int i = 0; i < size; i++) {
            columnStart[i] = columnFill;
            columnFill += columnEnd[i];
            columnEnd[i] = columnStart[i];
            rowStart[i] = rowFill;
            rowFill += rowEnd[i] == 0 ? 0 : rowEnd[i] + SPARE_ROW_SPACE;
            rowEnd[i] = rowStart[i];
            rowLimit[i] = rowFill;
        }
        columns.reserve(columnFill);
        columns.size = columnFill;
        rows.reserve(rowFill);
        rows.size = rowFill;
        for (int k = 0; k < nonzeros; k++) {
            int row = entries.indices[k];
            int column = entryColumns[k];
            columns.indices[columnEnd[column]] = row;
            columns.values[columnEnd[column]++] = entries.values[k];
            rows.indices[rowEnd[row]] = column;
            rows.values[rowEnd[row]++] = entries.values[k];
        }
        logicalSlots = 0;
        while (logicalSlots < size && isUnit(order[logicalSlots])) {
            logicalSlots++;
        }
    }

    private boolean isUnit(int pivot) {
        return diagonal[pivot] == 1 && columnStart[pivot] == columnEnd[pivot];
    }

    /** Solves U x = b in place, visiting every slot. */
    void solveDense(WorkVector x) {
        int count = 0;
        for (int slot = slotCount - 1; slot >= logicalSlots; slot--) {
            count = eliminate(x, order[slot], count, columns, columnStart, columnEnd);
        }
        x.count = listLogicals(x, count);
    }

    /** Solves for two dense vectors in one pass over U. Only the first gets its list of nonzeros. */
    void solveDense(WorkVector x, double[] second) {
        double[] first = x.values;
        int count = 0;
        for (int slot = slotCount - 1; slot >= logicalSlots; slot--) {
            int row = order[slot];
            if (row < 0) {
                continue;
            }
            if (Math.abs(first[row]) + Math.abs(second[row]) <= WorkVector.TINY) {
                first[row] = 0;
                continue;
            }
            double inverse = 1 / diagonal[row];
            first[row] *= inverse;
            second[row] *= inverse;
            x.indices[count++] = row;
            columns.subtract(columnStart[row], columnEnd[row], first[row], first, second[row], second);
        }
        x.count = listLogicals(x, count);
    }

    /** Nothing is left to compute here, and listing without a branch avoids a misprediction for every other row. */
    private int listLogicals(WorkVector x, int listed) {
        double[] values = x.values;
        int count = listed;
        for (int slot = 0; slot < logicalSlots; slot++) {
            int row = order[slot];
            if (row >= 0) {
                x.indices[count] = row;
                count += WorkVector.countNonzero(values[row]);
            }
        }
        return count;
    }

    /** Solves Uᵀ x = b in place, visiting every slot. */
    void solveTransposedDense(WorkVector x) {
        int count = 0;
        for (int slot = 0; slot < slotCount; slot++) {
            count = eliminate(x, order[slot], count, rows, rowStart, rowEnd);
        }
        x.count = count;
    }

    private int eliminate(WorkVector x, int row, int count, Entries lines, int[] starts, int[] ends) {
        if (row < 0) {
            return count;
        }
        double[] values = x.values;
        double value = values[row];
        if (Math.abs(value) <= WorkVector.TINY) {
            values[row] = 0;
            return count;
        }
        value /= diagonal[row];
        values[row] = value;
        x.indices[count] = row;
        lines.subtract(starts[row], ends[row], value, values);
        return count + 1;
    }

    void solveSparse(WorkVector x) {
        markListed(x);
        for (int word = slotCount >> 6; word >= 0; word--) {
            while (pending[word] != 0) {
                int bit = 63 - Long.numberOfLeadingZeros(pending[word]);
                pending[word] ^= 1L << bit;
                eliminateAndMark(x, order[word * 64 + bit], columns, columnStart, columnEnd);
            }
        }
    }

    void solveTransposedSparse(WorkVector x) {
        markListed(x);
        for (int word = 0; word <= slotCount >> 6; word++) {
            while (pending[word] != 0) {
                int bit = Long.numberOfTrailingZeros(pending[word]);
                pending[word] ^= 1L << bit;
                eliminateAndMark(x, order[word * 64 + bit], rows, rowStart, rowEnd);
            }
        }
    }

    private void markListed(WorkVector x) {
        for (int k = 0; k < x.count; k++) {
            int slot = slotOf[x.indices[k]];
            pending[slot >> 6] |= 1L << slot;
        }
        x.count = 0;
    }

    private void eliminateAndMark(WorkVector x, int row, Entries lines, int[] starts, int[] ends) {
        double[] values = x.values;
        double value = values[row];
        if (Math.abs(value) <= WorkVector.TINY) {
            values[row] = 0;
            return;
        }
        value /= diagonal[row];
        values[row] = value;
        x.indices[x.count++] = row;
        int[] lineIndices = lines.indices;
        double[] lineValues = lines.values;
        for (int k = starts[row], end = ends[row]; k < end; k++) {
            int index = lineIndices[k];
            values[index] -= value * lineValues[k];
            int slot = slotOf[index];
            pending[slot >> 6] |= 1L << slot;
        }
    }

    /** Removes a pivot's row and column, and appends the spike as its new column. */
    void replace(int pivot, Entries spike, double newDiagonal) {
        nonzeros -= columnEnd[pivot] - columnStart[pivot] + rowEnd[pivot] - rowStart[pivot];
        for (int k = columnStart[pivot]; k < columnEnd[pivot]; k++) {
            int row = columns.indices[k];
            rows.removeFromSegment(pivot, rowStart[row], --rowEnd[row]);
        }
        for (int k = rowStart[pivot]; k < rowEnd[pivot]; k++) {
            int column = rows.indices[k];
            columns.removeFromSegment(pivot, columnStart[column], --columnEnd[column]);
        }
        rowEnd[pivot] = rowStart[pivot];
        columnStart[pivot] = columns.size;
        for (int k = 0; k < spike.size; k++) {
            int row = spike.indices[k];
            if (row != pivot) {
                columns.add(row, spike.values[k]);
                appendToRow(row, pivot, spike.values[k]);
                nonzeros++;
            }
        }
        columnEnd[pivot] = columns.size;
        order[slotOf[pivot]] = -1;
        addPivot(pivot, newDiagonal);
    }

    private void appendToRow(int row, int column, double value) {
        if (rowEnd[row] == rowLimit[row]) {
            int length = rowEnd[row] - rowStart[row];
            int start = rows.size;
            rows.reserve(start + 2 * length + 4);
            rows.size = start + 2 * length + 4;
            System.arraycopy(rows.indices, rowStart[row], rows.indices, start, length);
            System.arraycopy(rows.values, rowStart[row], rows.values, start, length);
            rowStart[row] = start;
            rowEnd[row] = start + length;
            rowLimit[row] = rows.size;
        }
        rows.indices[rowEnd[row]] = column;
        rows.values[rowEnd[row]++] = value;
    }

    void copyFrom(UpperFactor source) {
        slotCount = source.slotCount;
        nonzeros = source.nonzeros;
        logicalSlots = source.logicalSlots;
        System.arraycopy(source.order, 0, order, 0, slotCount);
        System.arraycopy(source.diagonal, 0, diagonal, 0, size);
        System.arraycopy(source.slotOf, 0, slotOf, 0, size);
        System.arraycopy(source.columnStart, 0, columnStart, 0, size);
        System.arraycopy(source.columnEnd, 0, columnEnd, 0, size);
        System.arraycopy(source.rowStart, 0, rowStart, 0, size);
        System.arraycopy(source.rowEnd, 0, rowEnd, 0, size);
        System.arraycopy(source.rowLimit, 0, rowLimit, 0, size);
        columns.copyFrom(source.columns);
        rows.copyFrom(source.rows);
    }
}
