package dev.sorrel.lp.internal.factor;

import dev.sorrel.lp.internal.sparse.SparseLines;
import dev.sorrel.lp.internal.sparse.WorkVector;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Factors a basis: logicals, column singletons and row singletons first, since they cause no fill, then the remaining
 * kernel by Markowitz's rule (Suhl and Suhl, ORSA Journal on Computing 2, 1990). The kernel's dense columns wait until
 * the others are done, since nearly every pivot would pass over them.
 */
final class Factorizer {
    /** A row singleton changes no other column, so its pivot may be this much smaller than the kernel's. */
    private static final double SINGLETON_LENIENCY = 0.1;

    private final SparseLines matrix;
    /** Made when first needed, since the bases of many large LPs are triangular. */
    private MarkowitzKernel kernel;

    private final int[] variableOfRow;
    /** The structural candidates. They are named by their place here. */
    private final int[] variables;
    /** The entries of a column in rows without a pivot; not positive once the column has one. */
    private final int[] columnCount;

    private final int[] rowCount;
    private final int[] singletons;
    private final int[] rowStart;
    private int[] rowColumns = {};
    private Elimination elimination;
    private int rows;
    private int columns;

    Factorizer(SparseLines matrix, int rowCapacity, int columnCapacity) {
        this.matrix = matrix;
        variableOfRow = new int[rowCapacity];
        variables = new int[columnCapacity];
        columnCount = new int[columnCapacity];
        rowCount = new int[rowCapacity];
        singletons = new int[Math.max(rowCapacity, columnCapacity) + 1];
        rowStart = new int[rowCapacity + 1];
    }

    int columnCapacity() {
        return variables.length;
    }

    /** As {@link BasisFactor#factor}. */
    boolean factor(int size, int[] candidates, int count, Elimination run, int[] basic) {
        rows = size;
        elimination = run;
        run.variableOfRow = variableOfRow;
        run.factors.clear();
        Arrays.fill(variableOfRow, 0, rows, -1);
        pivotLogicals(candidates, count);
        int logicals = run.factors.upper.order.count;
        countActiveEntries();
        indexActiveRows();
        pivotColumnSingletons();
        pivotRowSingletons();
        factorKernel();
        if (run.mustStop()) {
            return false;
        }
        for (int row = 0; row < rows && run.factors.upper.order.count < rows; row++) {
            if (run.isActive(row)) {
                run.pivotLogical(row, matrix.start.length + row);
            }
        }
        Arrays.fill(rowCount, 0, rows, 0);
        run.factors.indexRows(rowCount);
        run.factors.listUsedRows(logicals);
        System.arraycopy(variableOfRow, 0, basic, 0, rows);
        run.work += 12L * rows + 30L * columns + 12L * run.factors.entries();
        return true;
    }

    private void pivotLogicals(int[] candidates, int count) {
        int structurals = matrix.start.length;
        columns = 0;
        for (int k = 0; k < count; k++) {
            if (candidates[k] < structurals) {
                variables[columns++] = candidates[k];
            } else if (elimination.isActive(candidates[k] - structurals)) {
                elimination.pivotLogical(candidates[k] - structurals, candidates[k]);
            }
        }
    }

    private void countActiveEntries() {
        Arrays.fill(rowCount, 0, rows, 0);
        int[] rowOfEntry = matrix.entries.indices;
        for (int c = 0; c < columns; c++) {
            int count = 0;
            for (int k = matrix.start[variables[c]], end = matrix.end[variables[c]]; k < end; k++) {
                int active = variableOfRow[rowOfEntry[k]] >>> 31;
                rowCount[rowOfEntry[k]] += active;
                count += active;
            }
            columnCount[c] = count;
        }
    }

    /** Each row is filled from its end. A row that has a pivot is written to a spare place, to save a branch. */
    private void indexActiveRows() {
        int total = 0;
        for (int row = 0; row < rows; row++) {
            total += rowCount[row];
            rowStart[row] = total;
        }
        rowStart[rows] = total;
        if (rowColumns.length <= total) {
            rowColumns = new int[total + total / 2 + 1];
        }
        int[] rowOfEntry = matrix.entries.indices;
        for (int c = 0; c < columns; c++) {
            for (int k = matrix.start[variables[c]], end = matrix.end[variables[c]]; k < end; k++) {
                int row = rowOfEntry[k];
                int activeMask = variableOfRow[row] >> 31;
                rowStart[row] += activeMask;
                rowColumns[rowStart[row] & activeMask | total & ~activeMask] = c;
            }
        }
    }

    /** 1 if the count is 1, without a branch. */
    private static int countOne(int count) {
        return (count - 2 & -count) >>> 31;
    }

    private int listSingletons(int[] counts, int size) {
        int listed = 0;
        for (int k = 0; k < size; k++) {
            singletons[listed] = k;
            listed += countOne(counts[k]);
        }
        return listed;
    }

    private void pivotColumnSingletons() {
        int queued = listSingletons(columnCount, columns);
        for (int next = 0; next < queued; next++) {
            int row = columnCount[singletons[next]] == 1 ? pivotColumnSingleton(variables[singletons[next]]) : -1;
            if (row >= 0) {
                rowCount[row] = 0;
                for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                    singletons[queued] = rowColumns[k];
                    queued += countOne(--columnCount[rowColumns[k]]);
                }
            }
        }
    }

    /** Returns the pivot row, or -1 if the column's one active entry is too small. */
    private int pivotColumnSingleton(int j) {
        int[] rowOfEntry = matrix.entries.indices;
        int position = matrix.start[j];
        while (!elimination.isActive(rowOfEntry[position])) {
            position++;
        }
        if (Math.abs(matrix.entries.values[position]) < Elimination.MIN_PIVOT) {
            return -1;
        }
        elimination.pivot(j, rowOfEntry, matrix.entries.values, matrix.start[j], matrix.end[j], position);
        return rowOfEntry[position];
    }

    private void pivotRowSingletons() {
        int queued = listSingletons(rowCount, rows);
        TriangularMatrix lower = elimination.factors.lower;
        for (int next = 0; next < queued; next++) {
            int row = singletons[next];
            if (rowCount[row] == 1 && pivotRowSingleton(row)) {
                for (int k = lower.lines.start[row]; k < lower.lines.end[row]; k++) {
                    singletons[queued] = lower.entries.indices[k];
                    queued += countOne(--rowCount[lower.entries.indices[k]]);
                }
            }
        }
    }

    /** False if the row's one active entry is too small. */
    private boolean pivotRowSingleton(int row) {
        int place = rowStart[row];
        while (columnCount[rowColumns[place]] <= 0) {
            place++;
        }
        int j = variables[rowColumns[place]];
        int[] rowOfEntry = matrix.entries.indices;
        double[] values = matrix.entries.values;
        int position = matrix.start[j];
        while (rowOfEntry[position] != row) {
            position++;
        }
        double allowed = Math.abs(values[position]) / (SINGLETON_LENIENCY * elimination.threshold);
        for (int k = matrix.start[j]; k < matrix.end[j]; k++) {
            if (Math.abs(values[k]) > allowed && elimination.isActive(rowOfEntry[k])) {
                return false;
            }
        }
        if (Math.abs(values[position]) < Elimination.MIN_PIVOT) {
            return false;
        }
        elimination.pivot(j, rowOfEntry, values, matrix.start[j], matrix.end[j], position);
        columnCount[rowColumns[place]] = 0;
        return true;
    }

    private void factorKernel() {
        int left = 0;
        long entries = 0;
        for (int c = 0; c < columns; c++) {
            int remains = -columnCount[c] >>> 31;
            singletons[left] = c;
            left += remains;
            entries += remains * columnCount[c];
        }
        if (left == 0) {
            return;
        }
        if (kernel == null) {
            kernel = new MarkowitzKernel(rowCount.length);
        }
        double denseFrom = Math.max(10.0 * entries / left, 2 * Math.sqrt(entries));
        IntArrayList dense = new IntArrayList();
        kernel.start(elimination, left);
        for (int k = 0; k < left; k++) {
            int j = variables[singletons[k]];
            if (columnCount[singletons[k]] > denseFrom) {
                dense.add(j);
            } else {
                kernel.addColumn(j, matrix.entries.indices, matrix.entries.values, matrix.start[j], matrix.end[j]);
            }
        }
        kernel.factor();
        if (!dense.isEmpty() && !elimination.mustStop()) {
            factorDenseColumns(dense);
        }
    }

    /** Applies the eliminations so far to each column, and factors what is left of them. */
    private void factorDenseColumns(IntArrayList dense) {
        WorkVector column = new WorkVector(rows);
        double[] packed = new double[rows];
        kernel.start(elimination, dense.size());
        for (int d = 0; d < dense.size() && !elimination.mustStop(); d++) {
            int j = dense.getInt(d);
            column.clear();
            matrix.entries.subtract(matrix.start[j], matrix.end[j], -1, column.values);
            elimination.work += 2L * rows + elimination.factors.lower.solveDense(column.values);
            column.relistDroppingTiny(rows);
            for (int k = 0; k < column.count; k++) {
                packed[k] = column.values[column.indices[k]];
            }
            kernel.addColumn(j, column.indices, packed, 0, column.count);
        }
        kernel.factor();
    }
}
