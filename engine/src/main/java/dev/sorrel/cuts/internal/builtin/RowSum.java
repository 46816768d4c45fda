package dev.sorrel.cuts.internal.builtin;

import dev.sorrel.cuts.SeparatorContext;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.model.SparseMatrix;

/** A combination of the LP's rows, over the variables and the activities. The separators of a search share one. */
final class RowSum {
    private static final int SPARE_ROWS = 500;

    private final SeparatorContext context;
    private SparseSum terms = new SparseSum(0);

    private RowSum(SeparatorContext context) {
        this.context = context;
    }

    static RowSum of(SeparatorContext context) {
        return context.shared(RowSum.class, () -> new RowSum(context));
    }

    SparseSum terms() {
        return terms;
    }

    void clear() {
        int total = context.variableCount() + context.rowCount();
        if (terms.capacity() < total) {
            terms = new SparseSum(total + SPARE_ROWS);
        }
        terms.clear();
    }

    /** Adds multiple * (row - its activity), which is zero at every point. */
    void addRow(int row, double multiple) {
        addEntries(row, multiple);
        terms.add(context.variableCount() + row, -multiple);
    }

    /** Adds a multiple of a row without its activity. */
    void addEntries(int row, double multiple) {
        int length = context.rowLength(row);
        context.spend(10 + 5L * length);
        if (row < context.model().rowCount()) {
            SparseMatrix rows = context.model().rows();
            for (int k = rows.start(row), end = rows.end(row); k < end; k++) {
                terms.addProduct(rows.index(k), multiple, rows.value(k));
            }
        } else {
            for (int term = 0; term < length; term++) {
                terms.addProduct(context.rowVariable(row, term), multiple, context.rowCoefficient(row, term));
            }
        }
    }
}
