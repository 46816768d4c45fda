package dev.sorrel.lp.internal.factor;

import dev.sorrel.lp.internal.sparse.EntryList;
import dev.sorrel.lp.internal.sparse.WorkVector;
import java.util.Arrays;

/**
 * Finishes a factorization by dense elimination with partial pivoting. It looks left: each column takes the
 * eliminations before it, four at a time, so that only L is held densely.
 */
final class DenseKernel {
    /** A larger matrix stays sparse, which bounds the memory. */
    static final long MAX_CELLS = 1 << 24;

    /** The rows, those with a pivot first and in its order. */
    private final int[] rows;

    private final int[] placeOf;
    private final EntryList column = new EntryList(0);
    private double[][] lower = {};
    private int height;
    private int pivots;

    DenseKernel(int size) {
        rows = new int[size];
        placeOf = new int[size];
    }

    /** Takes over the rows and columns that have no pivot yet. */
    void factor(ActiveMatrix active, Elimination elimination) {
        height = 0;
        pivots = 0;
        for (int r = 0; r < active.rowTotal; r++) {
            if (elimination.isActive(active.rows[r])) {
                placeOf[active.rows[r]] = height;
                rows[height++] = active.rows[r];
            }
        }
        if (lower.length < Math.min(height, active.columns)) {
            lower = Arrays.copyOf(lower, Math.min(height, active.columns));
        }
        // Short columns first leave more zeros in the factors.
        long[] byCount = new long[active.columns];
        int width = 0;
        for (int c = 0; c < active.columns; c++) {
            if (active.variables[c] >= 0) {
                byCount[width++] = (long) active.columnCount(c) << 32 | c;
            }
        }
        Arrays.sort(byCount, 0, width);
        for (int k = 0; k < width && pivots < height && !elimination.mustStop(); k++) {
            int c = (int) byCount[k];
            double[] x = load(active, c);
            applyEliminations(x);
            pivot(x, active, c, elimination);
            elimination.work += 4L * height + (long) pivots * (height - pivots / 2) / 3;
        }
    }

    private double[] load(ActiveMatrix active, int c) {
        if (lower[pivots] == null || lower[pivots].length < height) {
            lower[pivots] = new double[height + height / 4];
        }
        double[] x = lower[pivots];
        WorkVector.zero(x, height);
        for (int k = active.activeStart[c]; k < active.columnEnd[c]; k++) {
            x[placeOf[active.entries.indices[k]]] = active.entries.values[k];
        }
        return x;
    }

    private void applyEliminations(double[] x) {
        int p = 0;
        while (p < pivots) {
            if (x[p] == 0) {
                p++;
            } else if (p + 4 <= pivots) {
                applyFour(x, p);
                p += 4;
            } else {
                applyOne(x, p++);
            }
        }
    }

    private void applyOne(double[] x, int p) {
        double[] a = lower[p];
        double multiple = x[p];
        for (int i = p + 1, end = height; i < end; i++) {
            x[i] -= multiple * a[i];
        }
    }

    private void applyFour(double[] x, int p) {
        double[] a = lower[p];
        double[] b = lower[p + 1];
        double[] c = lower[p + 2];
        double[] d = lower[p + 3];
        double first = x[p];
        double second = x[p + 1] - first * a[p + 1];
        double third = x[p + 2] - first * a[p + 2] - second * b[p + 2];
        double fourth = x[p + 3] - first * a[p + 3] - second * b[p + 3] - third * c[p + 3];
        x[p + 1] = second;
        x[p + 2] = third;
        x[p + 3] = fourth;
        for (int i = p + 4, end = height; i < end; i++) {
            x[i] -= first * a[i] + second * b[i] + (third * c[i] + fourth * d[i]);
        }
    }

    /** Pivots on the column's largest active entry, unless the column has vanished. */
    private void pivot(double[] x, ActiveMatrix active, int c, Elimination elimination) {
        int best = pivots;
        for (int i = pivots + 1; i < height; i++) {
            if (Math.abs(x[i]) > Math.abs(x[best])) {
                best = i;
            }
        }
        if (!(Math.abs(x[best]) >= Elimination.MIN_PIVOT)) {
            return;
        }
        swapRows(pivots, best);
        column.size = 0;
        column.add(rows[pivots], x[pivots]);
        for (int k = active.columnStart[c]; k < active.activeStart[c]; k++) {
            column.add(active.entries.indices[k], active.entries.values[k]);
        }
        double inverse = 1 / x[pivots];
        for (int i = 0; i < height; i++) {
            if (Math.abs(x[i]) <= WorkVector.TINY) {
                x[i] = 0;
            } else if (i != pivots) {
                column.add(rows[i], x[i]);
                x[i] *= inverse;
            }
        }
        elimination.pivot(active.variables[c], column.indices, column.values, 0, column.size, 0);
        pivots++;
    }

    private void swapRows(int first, int second) {
        int row = rows[first];
        rows[first] = rows[second];
        rows[second] = row;
        placeOf[rows[first]] = first;
        placeOf[row] = second;
        for (int p = 0; p <= pivots; p++) {
            double value = lower[p][first];
            lower[p][first] = lower[p][second];
            lower[p][second] = value;
        }
    }
}
