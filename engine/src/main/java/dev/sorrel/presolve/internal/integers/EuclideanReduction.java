package dev.sorrel.presolve.internal.integers;

import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.Postsolve;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.RowReduction;
import java.util.Arrays;

/**
 * A step of Euclid's algorithm on an equation in wide integers whose coefficients lie near multiples of the smallest,
 * a. With each a_j = q_j·a + r_j, the variable x of a gives way to the integer y = x + Σ q_j·x_j, and the equation
 * becomes a·y + Σ r_j·x_j = b. The solutions lie on few, far-apart planes of y, so one branching on it does the work of
 * countless ones on the x_j (Aardal and Lenstra, Mathematics of Operations Research 29, 2004).
 */
public final class EuclideanReduction implements RowReduction {
    private static final int LONGEST_ROW = 30;
    private static final double WIDE_RANGE = 20;
    private static final double SMALLEST_PIVOT = 20;
    private static final double REMAINDER_SHARE = 0.1;
    private static final double LARGEST_QUOTIENT = 1e3;

    @Override
    public String name() {
        return "lattice";
    }

    @Override
    public String settingDescription() {
        return "Changes variables in equations whose coefficients are near multiples";
    }

    @Override
    public int reduceRow(WorkingProblem problem, int i) {
        int length = problem.rowLength(i);
        if (length < 2
                || length > LONGEST_ROW
                || !problem.canAddRow()
                || !ParityEquations.isIntegralEquation(problem, i)) {
            return 0;
        }
        SparseLine row = new SparseLine(problem.row(i));
        int pivot = 0;
        for (int k = 1; k < length; k++) {
            pivot = Math.abs(row.value[k]) < Math.abs(row.value[pivot]) ? k : pivot;
        }
        double smallest = row.value[pivot];
        int x = row.index[pivot];
        boolean applies = Math.abs(smallest) >= SMALLEST_PIVOT
                && !problem.isProtected(x)
                && problem.columnLength(x) <= 5
                && hasIntegralEntries(problem, x);
        for (int k = 0; k < length && applies; k++) {
            double quotient = row.value[k] / smallest;
            applies = problem.upper(row.index[k]) - problem.lower(row.index[k]) >= WIDE_RANGE
                    && Math.abs(quotient) <= LARGEST_QUOTIENT
                    && Math.abs(quotient - Math.rint(quotient)) <= REMAINDER_SHARE;
        }
        if (!applies) {
            return 0;
        }
        row.set(x, 0);
        double[] multiples = new double[row.size];
        for (int k = 0; k < row.size; k++) {
            multiples[k] = -Math.rint(row.value[k] / smallest);
        }
        change(problem, x, Arrays.copyOf(row.index, row.size), multiples);
        return 1;
    }

    private static boolean hasIntegralEntries(WorkingProblem problem, int j) {
        SparseLine column = problem.column(j);
        for (int k = 0; k < column.size; k++) {
            if (!Numerics.isExact(LARGEST_QUOTIENT * column.value[k], column.value[k])) {
                return false;
            }
        }
        return true;
    }

    /** Puts y plus the multiples of the others in the place of x, whose bounds become a row. */
    private static void change(WorkingProblem problem, int x, int[] others, double[] multiples) {
        problem.setCoefficient(problem.addRow(problem.lower(x), problem.upper(x)), x, 1);
        SparseLine column = new SparseLine(problem.column(x));
        double min = problem.lower(x);
        double max = problem.upper(x);
        for (int t = 0; t < others.length; t++) {
            int j = others[t];
            for (int k = 0; k < column.size; k++) {
                int i = column.index[k];
                problem.setCoefficient(i, j, Numerics.add(problem.coefficient(i, j), multiples[t] * column.value[k]));
            }
            problem.addToCost(j, multiples[t] * problem.cost(x));
            min += problem.leastTerm(j, -multiples[t]);
            max -= problem.leastTerm(j, multiples[t]);
        }
        problem.setBounds(x, min, max);
        problem.record(new Postsolve.Changed(x, 0, others, multiples));
    }
}
