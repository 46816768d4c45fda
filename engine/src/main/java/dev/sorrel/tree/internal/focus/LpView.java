package dev.sorrel.tree.internal.focus;

import dev.sorrel.internal.Sorting;
import dev.sorrel.lp.Basis;
import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.LpPoint;
import dev.sorrel.relaxation.internal.PooledCut;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.LpSolution;
import dev.sorrel.search.Problem;
import java.util.Arrays;
import java.util.List;

/** The node's LP solution in the rows of a {@link Problem}: the model's, then cuts that may since have left the LP. */
final class LpView implements LpSolution {
    private final LpPoint point;
    private final Model model;
    private final List<PooledCut> cuts;
    private final double offset;

    /** The cuts are those that the LP has now. */
    LpView(Relaxation relaxation, double offset) {
        this.offset = offset;
        point = relaxation.point();
        model = relaxation.model();
        cuts = relaxation.rows().cuts();
    }

    /** The row's number in the LP; -1 for a cut outside it. */
    private int lpRow(int row) {
        return row < model.rowCount() ? row : cuts.get(row - model.rowCount()).lpRow();
    }

    @Override
    public double objective() {
        return point.objective() + offset;
    }

    @Override
    public double value(int variable) {
        return point.values[variable];
    }

    @Override
    public double reducedCost(int variable) {
        return point.reducedCost(variable);
    }

    @Override
    public double activity(int row) {
        int lpRow = lpRow(row);
        return lpRow >= 0
                ? point.activity(lpRow)
                : cuts.get(row - model.rowCount()).row().activity(point.values);
    }

    @Override
    public double dual(int row) {
        int lpRow = lpRow(row);
        return lpRow >= 0 ? point.dual(lpRow) : 0;
    }

    @Override
    public Basis basis() {
        if (point.basis().cuts() == cuts) {
            return point.basis().basis();
        }
        int[] rows = new int[model.rowCount() + cuts.size()];
        Arrays.setAll(rows, this::lpRow);
        return point.basis().basis().select(Sorting.identity(model.variableCount()), rows);
    }

    @Override
    public long lpCount() {
        return point.count();
    }

    @Override
    public long variableAge(int variable) {
        return point.variableAge(variable);
    }

    @Override
    public long rowAge(int row) {
        return row < model.rowCount() ? point.rowAge(row) : point.cutAge(cuts.get(row - model.rowCount()));
    }
}
