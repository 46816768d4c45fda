package dev.sorrel.lp.internal;

import dev.sorrel.internal.Sorting;
import dev.sorrel.lp.LpRow;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** A model whose rows come and go, for engines that must load it anew. A change copies no coefficient. */
public final class ChangingRows {
    private final Model base;
    private final IntArrayList baseRows;
    private final List<LpRow> extraRows = new ArrayList<>();

    public ChangingRows(Model base) {
        this.base = base;
        baseRows = IntArrayList.wrap(Sorting.identity(base.rowCount()));
    }

    /** As {@link LpSolver#changeRows}. */
    public void change(int[] removed, List<LpRow> added) {
        for (int k = removed.length - 1; k >= 0; k--) {
            if (removed[k] < baseRows.size()) {
                baseRows.removeInt(removed[k]);
            } else {
                extraRows.remove(removed[k] - baseRows.size());
            }
        }
        extraRows.addAll(added);
    }

    int count() {
        return baseRows.size() + extraRows.size();
    }

    /** The model with the rows that it has now. */
    public Model model() {
        if (extraRows.isEmpty() && baseRows.size() == base.rowCount()) {
            return base;
        }
        ModelBuilder builder = Model.builder().offset(base.offset());
        for (int j = 0; j < base.variableCount(); j++) {
            builder.addVariable(null, base.lower(j), base.upper(j), base.cost(j), base.isInteger(j));
        }
        SparseMatrix rows = base.rows();
        for (int i : baseRows.toIntArray()) {
            int row = builder.addRow(null, base.rowLower(i), base.rowUpper(i));
            for (int k = rows.start(i); k < rows.end(i); k++) {
                builder.addTerm(row, rows.index(k), rows.value(k));
            }
        }
        for (LpRow extra : extraRows) {
            int row = builder.addRow(null, extra.lower(), extra.upper());
            for (int k = 0; k < extra.variables().length; k++) {
                builder.addTerm(row, extra.variables()[k], extra.coefficients()[k]);
            }
        }
        return builder.build();
    }
}
