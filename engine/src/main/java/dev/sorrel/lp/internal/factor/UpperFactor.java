package dev.sorrel.lp.internal.factor;

import dev.sorrel.lp.internal.sparse.EntryList;
import dev.sorrel.lp.internal.sparse.SparseLines;
import dev.sorrel.lp.internal.sparse.WorkVector;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The factor U as a unit triangular matrix times a diagonal one, by columns and by rows. An update moves a pivot to a
 * new slot at the end, and is logged so that it can be undone.
 */
final class UpperFactor {
    private static final int SPARE_ROW_ROOM = 3;

    final PivotOrder order;
    final TriangularMatrix columns;
    final TriangularMatrix rows;
    final double[] inverseDiagonal;

    /** For each update: the entries of the old column, those of the old row, and the old pivot. */
    private final EntryList removed = new EntryList(16);
    /** For each update: the old column's start and length, the old row's length, and the old slot. */
    private final IntArrayList log = new IntArrayList();

    UpperFactor(int size, int maxUpdates) {
        order = new PivotOrder(size, size + maxUpdates);
        columns = new TriangularMatrix(size, order, true);
        rows = new TriangularMatrix(size, order, false);
        inverseDiagonal = new double[size];
    }

    /** Builds the rows once all columns are there; {@code zeros} is all zero before and after. */
    void indexRows(int[] zeros) {
        rows.layOutTransposeOf(columns, SPARE_ROW_ROOM, zeros);
        rows.lines.reserve(rows.entries.size);
        columns.lines.reserve(columns.entries.size);
        for (int k = 0; k < columns.entries.size; k++) {
            rows.lines.appendTwin(columns.owners[k], columns.lines, k);
        }
        removed.size = 0;
        log.clear();
    }

    /** Divides values by the diagonal, at the rows that a vector lists. */
    void scaleAt(WorkVector listing, double[] x) {
        int[] listed = listing.indices;
        double[] inverse = inverseDiagonal;
        for (int k = 0, count = listing.count; k < count; k++) {
            x[listed[k]] *= inverse[listed[k]];
        }
    }

    /** Removes a pivot's row and column, and appends the spike as its new column. Returns the work. */
    long replace(int pivot, EntryList spike, double newInverseDiagonal) {
        int before = removed.size;
        log.add(columns.lines.start[pivot]);
        log.add(logLine(columns.lines, pivot));
        log.add(logLine(rows.lines, pivot));
        log.add(order.slotOf[pivot]);
        removed.add(pivot, inverseDiagonal[pivot]);
        removeLine(columns.lines, pivot, rows.lines);
        removeLine(rows.lines, pivot, columns.lines);

        int from = columns.entries.size;
        columns.reserve(spike.size);
        columns.lines.reserve(from + spike.size);
        for (int k = 0; k < spike.size; k++) {
            if (spike.indices[k] != pivot) {
                columns.add(spike.indices[k], pivot, spike.values[k] * newInverseDiagonal);
                rows.lines.appendTwin(pivot, columns.lines, columns.entries.size - 1);
            }
        }
        columns.close(pivot, from);
        order.pivots[order.slotOf[pivot]] = -1;
        order.add(pivot);
        inverseDiagonal[pivot] = newInverseDiagonal;
        return 6L * (removed.size - before + spike.size);
    }

    private int logLine(SparseLines lines, int line) {
        int length = lines.length(line);
        removed.reserve(removed.size + length);
        System.arraycopy(lines.entries.indices, lines.start[line], removed.indices, removed.size, length);
        System.arraycopy(lines.entries.values, lines.start[line], removed.values, removed.size, length);
        removed.size += length;
        return length;
    }

    private static void removeLine(SparseLines lines, int line, SparseLines transposed) {
        for (int k = lines.start[line]; k < lines.end[line]; k++) {
            transposed.remove(lines.entries.indices[k], lines.twin[k], lines);
            lines.entries.values[k] = 0;
        }
        lines.end[line] = lines.start[line];
    }

    /** Takes back the last update, and returns the work. */
    long undoReplace() {
        int pivot = removed.indices[--removed.size];
        inverseDiagonal[pivot] = removed.values[removed.size];
        int visited = columns.lines.length(pivot) + removed.size;
        removeLine(columns.lines, pivot, rows.lines);
        columns.truncate(columns.lines.start[pivot]);
        order.count--;
        order.slotOf[pivot] = log.popInt();
        order.pivots[order.slotOf[pivot]] = pivot;
        for (int left = log.popInt(); left > 0; left--) {
            removed.size--;
            reinsert(pivot, removed.indices[removed.size], removed.values[removed.size]);
        }
        int columnLength = log.popInt();
        columns.lines.start[pivot] = log.popInt();
        columns.lines.end[pivot] = columns.lines.start[pivot];
        for (int left = columnLength; left > 0; left--) {
            removed.size--;
            reinsert(removed.indices[removed.size], pivot, removed.values[removed.size]);
        }
        return 6L * (visited - removed.size);
    }

    /** A column has only ever shrunk in its place, so the room is still there. */
    private void reinsert(int row, int column, double value) {
        int position = columns.lines.end[column]++;
        columns.entries.indices[position] = row;
        columns.entries.values[position] = value;
        rows.lines.appendTwin(column, columns.lines, position);
    }
}
