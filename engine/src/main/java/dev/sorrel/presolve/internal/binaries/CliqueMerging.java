package dev.sorrel.presolve.internal.binaries;

import dev.sorrel.domain.internal.CliqueTable;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.Reduction;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Extends each set-packing row greedily to a maximal clique of the conflict graph, and drops the set-packing rows that
 * it then contains (Achterberg et al., 2020). The LP gets both smaller and tighter.
 */
public final class CliqueMerging implements Reduction {
    private static final long STALL_WORK = 50_000;
    private static final long STALL_WORK_PER_ENTRY = 3;
    private static final long BUDGET = 5_000_000;
    private static final long BUDGET_PER_ENTRY = 50;

    private WorkingProblem problem;
    /** For an inequality that says "at most one of these literals", the sign of its side; else 0. */
    private int[] packingSign;

    private int[] shared;

    @Override
    public String name() {
        return "clique-merging";
    }

    @Override
    public String settingDescription() {
        return "Extends set-packing rows and drops those within them";
    }

    @Override
    public int apply(WorkingProblem target, long since) {
        problem = target;
        if (!findPackingRows()) {
            return 0;
        }
        shared = new int[problem.rowCount];
        CliqueExtender extender = new CliqueExtender(problem);
        problem.work.allow(BUDGET + BUDGET_PER_ENTRY * problem.size());
        long stallWork = STALL_WORK + STALL_WORK_PER_ENTRY * problem.size();
        long lastSuccess = problem.work.spent();
        // Extension may at most double the problem.
        long largestSize = 2 * problem.size();
        int found = 0;
        for (int i = 0; i < problem.rowCount && !problem.mustReturn() && problem.size() <= largestSize; i++) {
            int changes = problem.hasRow(i) ? merge(i, extender) : 0;
            found += changes;
            if (changes > 0) {
                lastSuccess = problem.work.spent();
            } else if (problem.work.spent() - lastSuccess > stallWork) {
                break;
            }
        }
        return found;
    }

    private boolean findPackingRows() {
        packingSign = new int[problem.rowCount];
        boolean any = false;
        for (int i = 0; i < problem.rowCount && !problem.mustReturn(); i++) {
            int sign = problem.hasRow(i) ? problem.onlySign(i) : 0;
            if (sign != 0 && isPacking(i, sign)) {
                packingSign[i] = sign;
                any = true;
            }
        }
        return any;
    }

    private boolean isPacking(int i, int sign) {
        SparseLine row = problem.row(i);
        int negated = 0;
        for (int k = 0; k < row.size; k++) {
            if (Math.abs(row.value[k]) != 1 || !problem.isBinary(row.index[k])) {
                return false;
            }
            negated += sign * row.value[k] < 0 ? 1 : 0;
        }
        return row.size >= 2 && problem.side(i, sign) == 1 - negated;
    }

    private int merge(int i, CliqueExtender extender) {
        int sign = packingSign[i];
        if (sign == 0) {
            // A partitioning row cannot grow, but it can contain others.
            return problem.isEquation(i) && isPacking(i, 1) ? dropContained(i, literals(i, 1)) : 0;
        }
        IntArrayList clique = literals(i, sign);
        int original = clique.size();
        extender.extend(clique);
        for (int k = original; k < clique.size(); k++) {
            int literal = clique.getInt(k);
            boolean negated = (literal & 1) == 1;
            problem.setCoefficient(i, literal >> 1, negated ? -sign : sign);
            problem.moveToSides(i, negated ? sign : 0);
        }
        return (clique.size() > original ? 1 : 0) + dropContained(i, clique);
    }

    private IntArrayList literals(int i, int sign) {
        SparseLine row = problem.row(i);
        IntArrayList literals = new IntArrayList(row.size);
        for (int k = 0; k < row.size; k++) {
            literals.add(CliqueTable.literal(row.index[k], sign * row.value[k] > 0));
        }
        return literals;
    }

    private int dropContained(int i, IntArrayList clique) {
        IntArrayList touched = new IntArrayList();
        for (int c = 0; c < clique.size(); c++) {
            countRowsWith(clique.getInt(c), touched);
        }
        int dropped = 0;
        for (int t = 0; t < touched.size(); t++) {
            int other = touched.getInt(t);
            if (other != i && shared[other] == problem.rowLength(other)) {
                problem.removeRow(other);
                dropped++;
            }
            shared[other] = 0;
        }
        return dropped;
    }

    private void countRowsWith(int literal, IntArrayList touched) {
        SparseLine column = problem.column(literal >> 1);
        double wanted = (literal & 1) == 0 ? 1 : -1;
        for (int k = 0; k < column.size; k++) {
            int other = column.index[k];
            if (packingSign[other] * column.value[k] == wanted && shared[other]++ == 0) {
                touched.add(other);
            }
        }
    }
}
