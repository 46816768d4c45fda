package dev.sorrel.presolve.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** A dense simplex with Bland's rule for {@code min c x, A x <= b}, each free x being a difference of two columns. */
final class Tableau {
    private static final double ZERO = 1e-9;
    private static final double FEASIBILITY = 2e-7;

    private final int height;
    private final int width;
    /** Row i reads: basic + entries * nonbasics = last entry. The last row holds the reduced costs. */
    private final double[][] table;

    private final int[] basic;
    private final int[] nonbasic;

    /** Each inequality ends with its side. */
    Tableau(List<double[]> inequalities, double[] cost) {
        height = inequalities.size();
        width = 2 * cost.length;
        table = new double[height + 1][width + 1];
        for (int i = 0; i <= height; i++) {
            double[] source = i < height ? inequalities.get(i) : Arrays.copyOf(cost, cost.length + 1);
            for (int j = 0; j < cost.length; j++) {
                table[i][2 * j] = source[j];
                table[i][2 * j + 1] = -source[j];
            }
            table[i][width] = source[cost.length];
        }
        nonbasic = IntStream.range(0, width).toArray();
        basic = IntStream.range(width, width + height).toArray();
    }

    /** The dual simplex on a zero objective; false if there is no feasible point. */
    boolean makeFeasible() {
        while (true) {
            int row = least(basic, i -> table[i][width] < -FEASIBILITY);
            if (row < 0) {
                return true;
            }
            int column = least(nonbasic, j -> table[row][j] < -ZERO);
            if (column < 0) {
                return false;
            }
            pivot(row, column);
        }
    }

    /** The primal simplex; false if the cost falls for ever. */
    boolean optimise() {
        while (true) {
            int column = least(nonbasic, j -> table[height][j] < -10 * ZERO);
            if (column < 0) {
                return true;
            }
            double step = Double.POSITIVE_INFINITY;
            for (int i = 0; i < height; i++) {
                step = table[i][column] > ZERO ? Math.min(step, table[i][width] / table[i][column]) : step;
            }
            double limit = step + 1e-12;
            int row = least(basic, i -> table[i][column] > ZERO && table[i][width] / table[i][column] <= limit);
            if (row < 0) {
                return false;
            }
            pivot(row, column);
        }
    }

    double[] point() {
        double[] point = new double[width / 2];
        for (int i = 0; i < height; i++) {
            if (basic[i] < width) {
                point[basic[i] / 2] += basic[i] % 2 == 0 ? table[i][width] : -table[i][width];
            }
        }
        return point;
    }

    private static int least(int[] labels, IntPredicate eligible) {
        int best = -1;
        for (int k = 0; k < labels.length; k++) {
            best = eligible.test(k) && (best < 0 || labels[k] < labels[best]) ? k : best;
        }
        return best;
    }

    private void pivot(int row, int column) {
        double pivot = table[row][column];
        table[row][column] = 1;
        for (int j = 0; j <= width; j++) {
            table[row][j] /= pivot;
        }
        for (int i = 0; i <= height; i++) {
            double factor = table[i][column];
            if (i != row && factor != 0) {
                table[i][column] = 0;
                for (int j = 0; j <= width; j++) {
                    double entry = table[i][j] - factor * table[row][j];
                    table[i][j] = Math.abs(entry) < 1e-11 * Math.abs(table[i][j]) ? 0 : entry;
                }
            }
        }
        int entering = nonbasic[column];
        nonbasic[column] = basic[row];
        basic[row] = entering;
    }
}
