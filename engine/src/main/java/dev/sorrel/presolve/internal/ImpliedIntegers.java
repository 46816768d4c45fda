package dev.sorrel.presolve.internal;

import dev.sorrel.internal.Part;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * Marks continuous variables that an equation makes whole at every feasible point, and then {@link WholeBlocks}. It
 * runs last, as the marks describe the finished problem.
 */
final class ImpliedIntegers implements Reduction {
    private final BitSet implied;

    ImpliedIntegers(BitSet marks) {
        implied = marks;
    }

    @Override
    public Part part() {
        return Part.plain("presolve/implied-integers", "Marks continuous variables that are whole in some optimum");
    }

    @Override
    public int apply(Problem problem, long since) {
        int known = implied.cardinality();
        int[] unknowns = new int[problem.rowCount];
        IntArrayList ready = new IntArrayList();
        for (int i = 0; i < problem.rowCount && !problem.isHalted(); i++) {
            if (problem.hasRow(i) && problem.isEquation(i)) {
                Line row = problem.row(i);
                for (int k = 0; k < row.size; k++) {
                    unknowns[i] += problem.isInteger(row.index[k]) ? 0 : 1;
                }
                if (unknowns[i] == 1) {
                    ready.add(i);
                }
            }
        }
        while (!ready.isEmpty() && !problem.isHalted()) {
            int j = madeWhole(problem, ready.popInt());
            if (j >= 0) {
                implied.set(j);
                Line column = problem.column(j);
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
                new WholeBlocks(problem, implied).mark();
                break;
            }
        }
        return implied.cardinality() - known;
    }

    /** The equation's one variable not known to be whole, if the equation makes it so; else -1. */
    private int madeWhole(Problem problem, int i) {
        Line row = problem.row(i);
        int at = 0;
        while (at < row.size && (problem.isInteger(row.index[at]) || implied.get(row.index[at]))) {
            at++;
        }
        if (at == row.size || !Numerics.isWhole(problem.side(i, 1) / row.value[at])) {
            return -1;
        }
        for (int k = 0; k < row.size; k++) {
            if (!Numerics.isWhole(row.value[k] / row.value[at])) {
                return -1;
            }
        }
        return row.index[at];
    }
}
