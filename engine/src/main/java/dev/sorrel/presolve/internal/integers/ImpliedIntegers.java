package dev.sorrel.presolve.internal.integers;

import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.Reduction;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * Marks continuous variables that an equation makes integral at every feasible point, and then
 * {@link UnimodularBlocks}. It runs last, as the marks describe the finished problem.
 */
public final class ImpliedIntegers implements Reduction {
    @Override
    public String name() {
        return "implied-integers";
    }

    @Override
    public String settingDescription() {
        return "Marks continuous variables that are integral in some optimum";
    }

    @Override
    public int apply(WorkingProblem problem, long since) {
        BitSet implied = problem.impliedIntegers();
        int known = implied.cardinality();
        int[] unknowns = new int[problem.rowCount];
        IntArrayList ready = new IntArrayList();
        for (int i = 0; i < problem.rowCount && !problem.mustReturn(); i++) {
            if (problem.hasRow(i) && problem.isEquation(i)) {
                SparseLine row = problem.row(i);
                for (int k = 0; k < row.size; k++) {
                    unknowns[i] += problem.isInteger(row.index[k]) ? 0 : 1;
                }
                if (unknowns[i] == 1) {
                    ready.add(i);
                }
            }
        }
        while (!ready.isEmpty() && !problem.mustReturn()) {
            int j = madeIntegral(problem, ready.popInt());
            if (j >= 0) {
                implied.set(j);
                SparseLine column = problem.column(j);
                for (int k = 0; k < column.size; k++) {
                    if (--unknowns[column.index[k]] == 1) {
                        ready.add(column.index[k]);
                    }
                }
            }
        }
        // A model without integers is one LP, which gains nothing by the marks.
        for (int j = 0; j < problem.columnCount; j++) {
            if (problem.hasColumn(j) && problem.isInteger(j)) {
                new UnimodularBlocks(problem, implied).mark();
                break;
            }
        }
        return implied.cardinality() - known;
    }

    /** The equation's one variable not known to be integral, if the equation makes it so; else -1. */
    private static int madeIntegral(WorkingProblem problem, int i) {
        BitSet implied = problem.impliedIntegers();
        SparseLine row = problem.row(i);
        int at = 0;
        while (at < row.size && (problem.isInteger(row.index[at]) || implied.get(row.index[at]))) {
            at++;
        }
        if (at == row.size || !Numerics.isIntegral(problem.side(i, 1) / row.value[at])) {
            return -1;
        }
        for (int k = 0; k < row.size; k++) {
            if (!Numerics.isIntegral(row.value[k] / row.value[at])) {
                return -1;
            }
        }
        return row.index[at];
    }
}
