package dev.sorrel.lp.internal.factor;

import dev.sorrel.lp.internal.Entries;
import dev.sorrel.lp.internal.sparse.SparseLines;
import dev.sorrel.lp.internal.sparse.WorkVector;
import java.util.Arrays;

/**
 * A triangular matrix with a unit diagonal, by columns, each named after its pivot. Every solve returns its work.
 *
 * <p>The columns of a basis's factors are short, so a loop over them spends most of its time on mispredicted branches.
 * A dense solve therefore runs through all entries in one loop, for which they are stored in the order of their pivots
 * and each knows its column.
 */
final class TriangularMatrix {
    final SparseLines lines;
    final Entries entries;
    /** The column of each entry. */
    int[] owners = {};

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
        return 10L * count + 2 * visited;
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
        if (upper) {
            sweepBackwards(entries.indices, owners, entries.values, entries.size, x);
        } else {
            sweepForwards(entries.indices, owners, entries.values, entries.size, x);
        }
        return entries.size;
    }

    /** Solves with an upper triangular matrix for two vectors in one pass. */
    long solveDense(double[] x, double[] y) {
        int[] rows = entries.indices;
        int[] columns = owners;
        double[] values = entries.values;
        for (int k = entries.size - 1; k >= 0; k--) {
            int row = rows[k];
            int column = columns[k];
            double value = values[k];
            x[row] -= value * x[column];
            y[row] -= value * y[column];
        }
        return 3L * entries.size / 2;
    }

    /** Solves with the transpose of an upper triangular matrix. */
    long solveTransposedDense(double[] x) {
        sweepForwards(owners, entries.indices, entries.values, entries.size, x);
        return 2L * entries.size;
    }

    private static void sweepForwards(int[] targets, int[] sources, double[] values, int size, double[] x) {
        for (int k = 0; k < size; k++) {
            x[targets[k]] -= values[k] * x[sources[k]];
        }
    }

    private static void sweepBackwards(int[] targets, int[] sources, double[] values, int size, double[] x) {
        for (int k = size - 1; k >= 0; k--) {
            x[targets[k]] -= values[k] * x[sources[k]];
        }
    }

    /** Gives each column the room for the row of that name in the source, and so much more unless that is empty. */
    void layOutTransposeOf(TriangularMatrix source, int spareRoom, int[] zeros) {
        int[] rows = source.entries.indices;
        for (int k = source.entries.size - 1; k >= 0; k--) {
            zeros[rows[k]]++;
        }
        entries.size = 0;
        for (int slot = 0; slot < order.count; slot++) {
            int pivot = order.pivots[slot];
            lines.open(pivot, zeros[pivot] + (-zeros[pivot] >> 31 & spareRoom));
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
