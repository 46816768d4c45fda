package dev.sorrel.lp.internal;

import dev.sorrel.lp.LpRow;
import dev.sorrel.model.Model;
import dev.sorrel.model.Sense;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;
import java.util.List;

/**
 * An LP as the simplex sees it: min cᵀx subject to [A I] x = 0 and bounds on all of x. The logical variable of a row is
 * minus its activity. Rows and columns are scaled by powers of two, which loses no digits.
 */
final class ScaledLp {
    static final double PRIMAL_TOLERANCE = 1e-7;
    static final double DUAL_TOLERANCE = 1e-7;

    private static final int SCALING_PASSES = 4;
    private static final double LARGEST_COST = 1 << 12;

    final int columns;
    final int rows;
    final int total;
    final int[] columnStart;
    final Entries byColumn;
    final int[] rowStart;
    final Entries byRow;
    /** A variable's value in the model is its value here times its scale. */
    final double[] scale;

    final double objectiveScale;
    final double offset;

    /** Whether a cost, or one unit of a cost difference, can be as small here as the noise in a reduced cost. */
    final boolean hasFaintCosts;

    final double[] cost;
    final double[] lower;
    final double[] upper;
    /** The primal tolerance, tightened where scaling would let the model's own violation grow beyond it. */
    final double[] tolerance;

    ScaledLp(Model model) {
        if (model.sense() != Sense.MINIMIZE) {
            throw new IllegalArgumentException("an LP engine takes a minimisation model");
        }
        columns = model.variableCount();
        rows = model.rowCount();
        total = columns + rows;
        offset = model.offset();
        scale = new double[total];
        chooseScales(model);
        columnStart = new int[columns + 1];
        byColumn = new Entries(model.rows().nonzeroCount());
        rowStart = new int[rows + 1];
        byRow = new Entries(model.rows().nonzeroCount());
        copyMatrix(model);
        objectiveScale = chooseObjectiveScale(model);
        cost = new double[total];
        lower = new double[total];
        upper = new double[total];
        tolerance = new double[total];
        for (int j = 0; j < total; j++) {
            cost[j] = j < columns ? model.cost(j) * scale[j] / objectiveScale : 0;
            lower[j] = (j < columns ? model.lower(j) : -model.rowUpper(j - columns)) / scale[j];
            upper[j] = (j < columns ? model.upper(j) : -model.rowLower(j - columns)) / scale[j];
            tolerance[j] = toleranceAt(scale[j]);
        }
        hasFaintCosts = findsFaintCosts();
    }

    private boolean findsFaintCosts() {
        double smallest = Double.POSITIVE_INFINITY;
        double leastScale = Double.POSITIVE_INFINITY;
        double greatestScale = 0;
        for (int j = 0; j < columns; j++) {
            smallest = cost[j] == 0 ? smallest : Math.min(smallest, Math.abs(cost[j]));
            leastScale = Math.min(leastScale, scale[j]);
            greatestScale = Math.max(greatestScale, scale[j]);
        }
        return smallest < 1e-5 || greatestScale > 1e6 * leastScale;
    }

    /** The source with only the kept rows, and others after them. No scale changes, so a basis keeps its meaning. */
    ScaledLp(ScaledLp source, int[] keptRows, List<LpRow> added) {
        columns = source.columns;
        rows = keptRows.length + added.size();
        total = columns + rows;
        offset = source.offset;
        objectiveScale = source.objectiveScale;
        hasFaintCosts = source.hasFaintCosts;
        scale = Arrays.copyOf(source.scale, total);
        cost = Arrays.copyOf(source.cost, total);
        lower = Arrays.copyOf(source.lower, total);
        upper = Arrays.copyOf(source.upper, total);
        tolerance = Arrays.copyOf(source.tolerance, total);
        int nonzeros = source.byRow.size;
        for (LpRow row : added) {
            nonzeros += row.variables().length;
        }
        rowStart = new int[rows + 1];
        byRow = new Entries(nonzeros);
        for (int i = 0; i < keptRows.length; i++) {
            copyRow(source, keptRows[i], i);
        }
        for (int i = keptRows.length; i < rows; i++) {
            appendRow(added.get(i - keptRows.length), i);
        }
        columnStart = new int[columns + 1];
        byColumn = new Entries(byRow.size);
        transposeRows();
    }

    private static double toleranceAt(double scale) {
        return Math.max(1e-10, PRIMAL_TOLERANCE * Math.min(1, 4 / scale));
    }

    private void copyRow(ScaledLp source, int from, int row) {
        int start = source.rowStart[from];
        int length = source.rowStart[from + 1] - start;
        System.arraycopy(source.byRow.indices, start, byRow.indices, byRow.size, length);
        System.arraycopy(source.byRow.values, start, byRow.values, byRow.size, length);
        byRow.size += length;
        rowStart[row + 1] = byRow.size;
        scale[columns + row] = source.scale[columns + from];
        lower[columns + row] = source.lower[columns + from];
        upper[columns + row] = source.upper[columns + from];
        tolerance[columns + row] = source.tolerance[columns + from];
    }

    private void appendRow(LpRow added, int row) {
        int[] variables = added.variables();
        double largest = 0;
        for (int k = 0; k < variables.length; k++) {
            largest = Math.max(largest, Math.abs(added.coefficients()[k] * scale[variables[k]]));
        }
        double rowScale = largest == 0 ? 1 : powerOfTwo(largest);
        for (int k = 0; k < variables.length; k++) {
            if (added.coefficients()[k] != 0) {
                byRow.add(variables[k], added.coefficients()[k] * scale[variables[k]] / rowScale);
            }
        }
        rowStart[row + 1] = byRow.size;
        scale[columns + row] = rowScale;
        lower[columns + row] = -added.upper() / rowScale;
        upper[columns + row] = -added.lower() / rowScale;
        tolerance[columns + row] = toleranceAt(rowScale);
    }

    private void transposeRows() {
        for (int k = 0; k < byRow.size; k++) {
            columnStart[byRow.indices[k] + 1]++;
        }
        for (int j = 0; j < columns; j++) {
            columnStart[j + 1] += columnStart[j];
        }
        int[] next = columnStart.clone();
        for (int i = 0; i < rows; i++) {
            for (int k = rowStart[i]; k < rowStart[i + 1]; k++) {
                int place = next[byRow.indices[k]]++;
                byColumn.indices[place] = i;
                byColumn.values[place] = byRow.values[k];
            }
        }
        byColumn.size = byRow.size;
    }

    /** Geometric means of each line's extremes in turn, then rows to a largest entry near 1. */
    private void chooseScales(Model model) {
        Arrays.fill(scale, 1);
        SparseMatrix matrix = model.rows();
        double smallest = 1;
        double largest = 1;
        for (int k = 0; k < matrix.nonzeroCount(); k++) {
            smallest = Math.min(smallest, Math.abs(matrix.value(k)));
            largest = Math.max(largest, Math.abs(matrix.value(k)));
        }
        for (int pass = 0; pass <= SCALING_PASSES && largest > 16 * smallest; pass++) {
            boolean last = pass == SCALING_PASSES;
            for (int i = 0; i < rows; i++) {
                scale[columns + i] = typicalEntry(matrix, i, last, 0);
            }
            for (int j = 0; j < columns && !last; j++) {
                scale[j] = 1 / typicalEntry(model.columns(), j, false, columns);
            }
        }
    }

    private double typicalEntry(SparseMatrix matrix, int line, boolean largestOnly, int firstScale) {
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (int k = matrix.start(line); k < matrix.end(line); k++) {
            double across = scale[firstScale + matrix.index(k)];
            double magnitude = Math.abs(firstScale == 0 ? matrix.value(k) * across : matrix.value(k) / across);
            smallest = magnitude < smallest ? magnitude : smallest;
            largest = magnitude > largest ? magnitude : largest;
        }
        // A stray tiny entry must not drag the whole line's scale with it.
        smallest = Math.max(smallest, 1e-8 * largest);
        return largest == 0 ? 1 : powerOfTwo(largestOnly ? largest : Math.sqrt(smallest * largest));
    }

    private static double powerOfTwo(double value) {
        return Math.scalb(1.0, Math.max(-40, Math.min(40, Math.getExponent(value * Math.sqrt(2)))));
    }

    private void copyMatrix(Model model) {
        SparseMatrix matrix = model.columns();
        for (int j = 0; j < columns; j++) {
            for (int k = matrix.start(j); k < matrix.end(j); k++) {
                byColumn.add(matrix.index(k), matrix.value(k) * scale[j] / scale[columns + matrix.index(k)]);
            }
            columnStart[j + 1] = byColumn.size;
        }
        matrix = model.rows();
        for (int i = 0; i < rows; i++) {
            for (int k = matrix.start(i); k < matrix.end(i); k++) {
                byRow.add(matrix.index(k), matrix.value(k) * scale[matrix.index(k)] / scale[columns + i]);
            }
            rowStart[i + 1] = byRow.size;
        }
    }

    /** Brings costs into a range where the dual tolerance means something, without letting small ones vanish. */
    private double chooseObjectiveScale(Model model) {
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (int j = 0; j < columns; j++) {
            if (model.cost(j) != 0) {
                smallest = Math.min(smallest, Math.abs(model.cost(j) * scale[j]));
                largest = Math.max(largest, Math.abs(model.cost(j) * scale[j]));
            }
        }
        if (largest == 0) {
            return 1;
        }
        double wanted = Math.min(Math.max(1, largest / LARGEST_COST), Math.min(largest, 1e3 * smallest));
        return powerOfTwo(Math.max(wanted, 1e-7 * largest));
    }

    /** Adds a multiple of a column of [A I] to a vector. */
    void addColumn(int variable, double multiple, WorkVector target) {
        if (variable >= columns) {
            target.add(variable - columns, multiple);
        } else {
            byColumn.subtract(columnStart[variable], columnStart[variable + 1], -multiple, target);
        }
    }

    /** Subtracts yᵀ[A I] from a vector over all variables. */
    void subtractRows(WorkVector y, double[] target) {
        for (int k = 0; k < y.count; k++) {
            int row = y.indices[k];
            byRow.subtract(rowStart[row], rowStart[row + 1], y.values[row], target);
            target[columns + row] -= y.values[row];
        }
    }
}
