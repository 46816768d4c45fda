package dev.sorrel.lp.internal.factor;

import dev.sorrel.lp.internal.sparse.IndexSet;

/** The factors L, R and U of one factorization and its updates, with what they have cost. */
final class LuFactors {
    /** L by columns and by rows. */
    final TriangularMatrix lower;

    final TriangularMatrix lowerTransposed;
    final RowEtas etas;
    final UpperFactor upper;

    /** Holds each row that is not both a unit row and a unit column of the factors; full if those are most. */
    final IndexSet usedRows;

    /** The entries of U before any update. */
    int freshEntries;

    long factorizationWork;
    /** The work that solves have spent on what updates added. */
    long fillWork;

    private final PivotOrder lowerOrder;

    LuFactors(int size, int maxUpdates) {
        lowerOrder = new PivotOrder(size, size);
        lower = new TriangularMatrix(size, lowerOrder, false);
        lowerTransposed = new TriangularMatrix(size, lowerOrder, true);
        etas = new RowEtas(size, maxUpdates);
        upper = new UpperFactor(size, maxUpdates);
        usedRows = new IndexSet(size);
    }

    void clear() {
        lower.truncate(0);
        etas.truncate(0);
        upper.columns.truncate(0);
        upper.order.count = 0;
        fillWork = 0;
    }

    /** Builds the row-wise copies once all pivots are there; {@code zeros} is all zero before and after. */
    void indexRows(int[] zeros) {
        upper.indexRows(zeros);
        freshEntries = upper.columns.entries.size;
        if (hasLower()) {
            lowerOrder.copyFrom(upper.order);
            lowerTransposed.transposeOf(lower, zeros);
        }
    }

    /** Fills in {@link #usedRows}. The pivots after the first so many are not those of logicals. */
    void listUsedRows(int logicals) {
        int size = upper.order.count;
        usedRows.clear();
        for (int slot = 0; slot < size && 2 * Math.max(usedRows.count, size - logicals) <= size; slot++) {
            int row = upper.order.pivots[slot];
            if (slot >= logicals || upper.rows.lines.length(row) > 0) {
                usedRows.add(row);
            }
        }
        if (2 * Math.max(usedRows.count, size - logicals) > size) {
            usedRows.fill(size);
        }
    }

    /** False if L is the identity, whose solves must be skipped. */
    boolean hasLower() {
        return lower.entries.size > 0;
    }

    int entries() {
        return lower.entries.size + etas.entries.size + upper.columns.entries.size;
    }
}
