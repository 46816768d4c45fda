package dev.sorrel.presolve.internal.integers;

import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.Aggregation;
import dev.sorrel.presolve.internal.reduction.Reduction;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Gaussian elimination modulo 2 on the equations in integers. A sum with no odd coefficient and an odd side proves
 * infeasibility; one whose odd coefficients belong to one or two binaries fixes or ties them.
 */
public final class ParityEquations implements Reduction {
    private static final int MOST_EQUATIONS = 2000;

    @Override
    public String name() {
        return "parity";
    }

    @Override
    public String settingDescription() {
        return "Combines equations in integers modulo 2";
    }

    @Override
    public int apply(WorkingProblem problem, long since) {
        // Bit 0 is the side's parity, and bit j + 1 that of variable j's coefficient.
        List<BitSet> reduced = new ArrayList<>();
        boolean hasEven = false;
        for (int i = 0; i < problem.rowCount && reduced.size() < MOST_EQUATIONS; i++) {
            if (problem.hasRow(i) && isIntegralEquation(problem, i)) {
                reduced.add(parities(problem, i));
                hasEven |= reduced.get(reduced.size() - 1).stream()
                                .filter(bit -> bit > 0)
                                .count()
                        < problem.rowLength(i);
            }
        }
        // Where every coefficient is odd, the rows are mostly partitions, whose parities say little.
        if (!hasEven) {
            return 0;
        }
        for (int r = 0; r < reduced.size() && !problem.mustReturn(); r++) {
            int pivot = pivot(problem, reduced.get(r));
            for (int other = 0; other < reduced.size() && pivot > 0; other++) {
                if (other != r && reduced.get(other).get(pivot)) {
                    reduced.get(other).xor(reduced.get(r));
                    problem.work.spend(problem.columnCount / 256);
                }
            }
            problem.work.spend(reduced.size());
        }
        int found = 0;
        for (BitSet sum : reduced) {
            found += !problem.isInfeasible() && conclude(problem, sum) ? 1 : 0;
        }
        return found;
    }

    static boolean isIntegralEquation(WorkingProblem problem, int i) {
        if (!problem.isEquation(i) || problem.sideError(i) > 0 || !Numerics.isExact(problem.side(i, 1), 0)) {
            return false;
        }
        SparseLine row = problem.row(i);
        for (int k = 0; k < row.size; k++) {
            if (!problem.isInteger(row.index[k]) || !Numerics.isExact(row.value[k], 0)) {
                return false;
            }
        }
        return true;
    }

    private static BitSet parities(WorkingProblem problem, int i) {
        BitSet bits = new BitSet();
        bits.set(0, ((long) problem.side(i, 1) & 1) == 1);
        SparseLine row = problem.row(i);
        for (int k = 0; k < row.size; k++) {
            bits.set(row.index[k] + 1, ((long) row.value[k] & 1) == 1);
        }
        return bits;
    }

    /** General integers go first, since their parity fixes nothing. */
    private static int pivot(WorkingProblem problem, BitSet sum) {
        for (int bit = sum.nextSetBit(1); bit > 0; bit = sum.nextSetBit(bit + 1)) {
            if (!problem.isBinary(bit - 1)) {
                return bit;
            }
        }
        return sum.nextSetBit(1);
    }

    private static boolean conclude(WorkingProblem problem, BitSet sum) {
        int odd = sum.get(0) ? 1 : 0;
        int first = sum.nextSetBit(1) - 1;
        int terms = sum.cardinality() - odd;
        if (terms == 0 && odd == 1) {
            problem.declareInfeasible();
        }
        if (terms == 0 || terms > 2 || !problem.hasColumn(first) || !problem.isBinary(first)) {
            return false;
        }
        if (terms == 1) {
            problem.setBounds(first, odd, odd);
            return true;
        }
        int second = sum.nextSetBit(first + 2) - 1;
        return problem.hasColumn(second)
                && problem.isBinary(second)
                && Aggregation.apply(problem, first, second, 1 - 2 * odd, odd, 0);
    }
}
