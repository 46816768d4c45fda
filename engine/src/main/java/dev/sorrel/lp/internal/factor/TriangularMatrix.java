package dev.sorrel.lp.internal.factor;

import dev.sorrel.lp.internal.sparse.EntryList;
import dev.sorrel.lp.internal.sparse.SparseLines;
import dev.sorrel.lp.internal.sparse.WorkVector;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A triangular matrix with a unit diagonal, by columns, each named after its pivot. Every solve returns its work.
 *
 * <p>Most columns of a basis's factors are short, so a loop over them spends its time on mispredicted branches. A dense
 * solve therefore runs through their entries in one loop, for which these are stored in the order of their pivots and
 * each knows its column. Only a long column gets a loop of its own, and is skipped if its multiple is zero.
 */
final class TriangularMatrix {
    private static final int LONG_COLUMN = 12;

    final SparseLines lines;
    final EntryList entries;
    /** The column of each entry. */
    int[] owners = {};

    /** The start and the end of each long column, as it was stored. */
    private final IntArrayList longColumns = new IntArrayList();

    private final PivotOrder order;
    private final boolean upper;

    TriangularMatrix(int size, PivotOrder order, boolean upper) {
        this.order = order;
        this.upper = upper;
        lines = new SparseLines(size, 0);
        entries = lines.entries;
    }

    /** Makes room for so many more entries. */
    void reserve(int more) {
        if (owners.length < entries.size + more) {
            entries.reserve(entries.size + more);
            owners = Arrays.copyOf(owners, entries.indices.length);
        }
    }

    /** Adds an entry, for which there is room, to the last column. */
    void add(int row, int pivot, double value) {
        int k = entries.size++;
        entries.indices[k] = row;
        entries.values[k] = value;
        owners[k] = pivot;
    }

    /** Ends the column of the entries that were added from a position on. */
    void close(int pivot, int from) {
        lines.start[pivot] = from;
        lines.end[pivot] = entries.size;
        noteIfLong(from, entries.size);
    }

    private void noteIfLong(int from, int to) {
        if (to - from >= LONG_COLUMN) {
            longColumns.add(from);
            longColumns.add(to);
        }
    }

    /** Drops the columns from a position on. */
    void truncate(int size) {
        entries.size = size;
        while (!longColumns.isEmpty() && longColumns.topInt() > size) {
            longColumns.size(longColumns.size() - 2);
        }
    }

    /** Solves at the cost of the nonzeros, and keeps the list. */
    long solveSparse(WorkVector x, SlotQueue queue) {
        int reversal = upper ? queue.reversal : 0;
        int[] slotOf = order.slotOf;
        int[] listed = x.indices;
        double[] values = x.values;
        for (int k = 0; k < x.count; k++) {
            queue.add(slotOf[listed[k]] ^ reversal);
        }
        long visited = 0;
        int count = 0;
        for (int slot = queue.poll(); slot >= 0; slot = queue.poll()) {
            int pivot = order.pivots[slot ^ reversal];
            if (Math.abs(values[pivot]) <= WorkVector.TINY) {
                values[pivot] = 0;
            } else {
                listed[count++] = pivot;
                visited += eliminate(pivot, values, queue, reversal);
            }
        }
        x.count = count;
        return 14L * count + 3 * visited;
    }

    private int eliminate(int pivot, double[] x, SlotQueue queue, int reversal) {
        int[] slotOf = order.slotOf;
        int[] rows = entries.indices;
        double[] values = entries.values;
        double multiple = x[pivot];
        int from = lines.start[pivot];
        int to = lines.end[pivot];
        for (int k = from; k < to; k++) {
            int row = rows[k];
            x[row] -= multiple * values[k];
            queue.add(slotOf[row] ^ reversal);
        }
        return to - from;
    }

    /** Solves with a lower triangular matrix by a look at each pivot from the first nonzero on, and makes the list. */
    long solveByScan(WorkVector x) {
        int first = order.count;
        for (int k = 0; k < x.count; k++) {
            first = Math.min(first, order.slotOf[x.indices[k]]);
        }
        double[] values = x.values;
        long visited = 0;
        int count = 0;
        for (int slot = first; slot < order.count; slot++) {
            int pivot = order.pivots[slot];
            if (pivot >= 0 && values[pivot] != 0) {
                if (Math.abs(values[pivot]) <= WorkVector.TINY) {
                    values[pivot] = 0;
                } else {
                    x.indices[count++] = pivot;
                    entries.subtract(lines.start[pivot], lines.end[pivot], values[pivot], values);
                    visited += lines.length(pivot);
                }
            }
        }
        x.count = count;
        return order.count - first + 8L * count + visited;
    }

    long solveDense(double[] x) {
        return upper ? solveBackwards(x) : solveForwards(x);
    }

    private long solveForwards(double[] x) {
        long work = 0;
        int from = 0;
        for (int c = 0; c < longColumns.size(); c += 2) {
            int start = longColumns.getInt(c);
            sweepForwards(entries.indices, owners, entries.values, from, start, x);
            work += start - from + subtractLongColumn(start, x);
            from = longColumns.getInt(c + 1);
        }
        sweepForwards(entries.indices, owners, entries.values, from, entries.size, x);
        return work + entries.size - from;
    }

    private long solveBackwards(double[] x) {
        long work = 0;
        int to = entries.size;
        for (int c = longColumns.size() - 2; c >= 0; c -= 2) {
            int end = longColumns.getInt(c + 1);
            sweepBackwards(end, to, x);
            work += to - end;
            to = longColumns.getInt(c);
            work += subtractLongColumn(to, x);
        }
        sweepBackwards(0, to, x);
        return work + to;
    }

    /** A column that an update has replaced starts elsewhere, and is skipped. */
    private int subtractLongColumn(int start, double[] x) {
        int pivot = owners[start];
        if (Math.abs(x[pivot]) <= WorkVector.TINY || lines.start[pivot] != start) {
            return 6;
        }
        entries.subtract(start, lines.end[pivot], x[pivot], x);
        return 10 + 3 * lines.length(pivot) / 4;
    }

    /** Solves with an upper triangular matrix for two vectors in one pass. */
    long solveDense(double[] x, double[] y) {
        long work = 0;
        int to = entries.size;
        for (int c = longColumns.size() - 2; c >= 0; c -= 2) {
            int end = longColumns.getInt(c + 1);
            sweepBackwards(end, to, x, y);
            work += 3L * (to - end) / 2;
            to = longColumns.getInt(c);
            work += subtractLongColumn(to, x, y);
        }
        sweepBackwards(0, to, x, y);
        return work + 3L * to / 2;
    }

    private int subtractLongColumn(int start, double[] x, double[] y) {
        int pivot = owners[start];
        double first = x[pivot];
        double second = y[pivot];
        if (Math.abs(first) + Math.abs(second) <= WorkVector.TINY || lines.start[pivot] != start) {
            return 6;
        }
        int[] rows = entries.indices;
        double[] values = entries.values;
        for (int k = start, end = lines.end[pivot]; k < end; k++) {
            int row = rows[k];
            double value = values[k];
            x[row] -= first * value;
            y[row] -= second * value;
        }
        return 10 + lines.length(pivot);
    }

    /** Solves with the transpose of an upper triangular matrix. */
    long solveTransposedDense(double[] x) {
        sweepForwards(owners, entries.indices, entries.values, 0, entries.size, x);
        return 2L * entries.size;
    }

    private static void sweepForwards(int[] targets, int[] sources, double[] values, int from, int to, double[] x) {
        for (int k = from; k < to; k++) {
            x[targets[k]] -= values[k] * x[sources[k]];
        }
    }

    private void sweepBackwards(int from, int to, double[] x) {
        int[] rows = entries.indices;
        int[] columns = owners;
        double[] values = entries.values;
        for (int k = to - 1; k >= from; k--) {
            x[rows[k]] -= values[k] * x[columns[k]];
        }
    }

    private void sweepBackwards(int from, int to, double[] x, double[] y) {
        int[] rows = entries.indices;
        int[] columns = owners;
        double[] values = entries.values;
        for (int k = to - 1; k >= from; k--) {
            int row = rows[k];
            int column = columns[k];
            double value = values[k];
            x[row] -= value * x[column];
            y[row] -= value * y[column];
        }
    }

    /** Gives each column the room for the row of that name in the source, and so much more unless that is empty. */
    void layOutTransposeOf(TriangularMatrix source, int spareRoom, int[] zeros) {
        int[] rows = source.entries.indices;
        for (int k = source.entries.size - 1; k >= 0; k--) {
            zeros[rows[k]]++;
        }
        truncate(0);
        for (int slot = 0; slot < order.count; slot++) {
            int pivot = order.pivots[slot];
            lines.open(pivot, zeros[pivot] + (-zeros[pivot] >> 31 & spareRoom));
            noteIfLong(lines.start[pivot], entries.size);
            zeros[pivot] = 0;
        }
    }

    /** Becomes the transpose of a matrix with the same order; {@code zeros} is all zero before and after. */
    void transposeOf(TriangularMatrix source, int[] zeros) {
        layOutTransposeOf(source, 0, zeros);
        reserve(0);
        int[] end = lines.end;
        for (int k = 0; k < source.entries.size; k++) {
            int row = source.entries.indices[k];
            int position = end[row]++;
            entries.indices[position] = source.owners[k];
            entries.values[position] = source.entries.values[k];
            owners[position] = row;
        }
    }
}
