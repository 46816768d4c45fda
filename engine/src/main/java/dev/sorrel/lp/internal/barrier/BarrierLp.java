package dev.sorrel.lp.internal.barrier;

import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * An LP as the barrier sees it: min cᵀx subject to [A I] x = 0 and bounds on all of x, so the logical variable of a row
 * is minus its activity. Fixed columns and free rows are left out. Everything is scaled by powers of two, so that
 * entries, costs and bounds are each typically 1.
 */
final class BarrierLp {
    private static final int SCALING_PASSES = 2;

    final int columns;
    final int rows;
    final int total;
    final CompressedMatrix byColumn;
    final CompressedMatrix byRow;
    final double[] cost;
    final double[] lower;
    final double[] upper;

    private final int[] modelColumn;
    private final int[] modelRow;
    private final int modelRows;

    /** The values of the model's variables that are left out. */
    private final double[] fixedValue;

    /** A variable's value in the model is its value here times its scale. */
    private final double[] scale;

    private final double objectiveScale;

    /** The LP of a minimisation model, with these bounds on its variables. */
    BarrierLp(Model model, double[] modelLower, double[] modelUpper) {
        modelRows = model.rowCount();
        fixedValue = modelLower.clone();
        IntArrayList kept = new IntArrayList();
        for (int j = 0; j < modelLower.length; j++) {
            if (modelLower[j] != modelUpper[j]) {
                kept.add(j);
                fixedValue[j] = 0;
            }
        }
        modelColumn = kept.toIntArray();
        kept.clear();
        for (int i = 0; i < modelRows; i++) {
            if (model.rowLower(i) > Double.NEGATIVE_INFINITY || model.rowUpper(i) < Double.POSITIVE_INFINITY) {
                kept.add(i);
            }
        }
        modelRow = kept.toIntArray();
        columns = modelColumn.length;
        rows = modelRow.length;
        total = columns + rows;
        scale = new double[total];
        byRow = copyRows(model);
        scaleMatrix();
        byColumn = byRow.transposed(columns);
        cost = new double[total];
        lower = new double[total];
        upper = new double[total];
        for (int j = 0; j < columns; j++) {
            cost[j] = model.cost(modelColumn[j]) * scale[j];
            lower[j] = modelLower[modelColumn[j]] / scale[j];
            upper[j] = modelUpper[modelColumn[j]] / scale[j];
        }
        for (int i = 0; i < rows; i++) {
            double fixed = model.rows().dot(modelRow[i], fixedValue);
            lower[columns + i] = (fixed - model.rowUpper(modelRow[i])) / scale[columns + i];
            upper[columns + i] = (fixed - model.rowLower(modelRow[i])) / scale[columns + i];
        }
        double typicalBound = typicalMagnitude(lower, upper);
        double typicalCost = typicalMagnitude(cost);
        objectiveScale = typicalBound * typicalCost;
        for (int j = 0; j < total; j++) {
            cost[j] /= typicalCost;
            lower[j] /= typicalBound;
            upper[j] /= typicalBound;
            scale[j] *= typicalBound;
        }
    }

    boolean isFixed(int variable) {
        return lower[variable] == upper[variable];
    }

    boolean isFree(int variable) {
        return lower[variable] == Double.NEGATIVE_INFINITY && upper[variable] == Double.POSITIVE_INFINITY;
    }

    /** Its nonzeros, rows and columns together. */
    long size() {
        return (long) byRow.entries() + total;
    }

    /** The model's variables at a point of this LP, within their bounds. */
    double[] modelValues(double[] x) {
        double[] values = fixedValue.clone();
        for (int j = 0; j < columns; j++) {
            values[modelColumn[j]] = Math.max(lower[j], Math.min(upper[j], x[j])) * scale[j];
        }
        return values;
    }

    /** The model's row duals for those of this LP. */
    double[] modelDuals(double[] y) {
        double[] duals = new double[modelRows];
        for (int i = 0; i < rows; i++) {
            duals[modelRow[i]] = y[i] * objectiveScale / scale[columns + i];
        }
        return duals;
    }

    /** The model's basis for the statuses of this LP's variables. */
    Basis modelBasis(BasisStatus[] statuses) {
        int modelColumns = fixedValue.length;
        BasisStatus[] all = new BasisStatus[modelColumns + modelRows];
        Arrays.fill(all, 0, modelColumns, BasisStatus.LOWER);
        Arrays.fill(all, modelColumns, all.length, BasisStatus.BASIC);
        for (int j = 0; j < columns; j++) {
            all[modelColumn[j]] = statuses[j];
        }
        for (int i = 0; i < rows; i++) {
            all[modelColumns + modelRow[i]] = switch (statuses[columns + i]) {
                case LOWER -> BasisStatus.UPPER;
                case UPPER -> BasisStatus.LOWER;
                default -> statuses[columns + i];
            };
        }
        return new Basis(modelColumns, modelRows, k -> all[k]);
    }

    private CompressedMatrix copyRows(Model model) {
        int[] columnOf = new int[model.variableCount()];
        Arrays.fill(columnOf, -1);
        for (int j = 0; j < columns; j++) {
            columnOf[modelColumn[j]] = j;
        }
        SparseMatrix source = model.rows();
        int[] start = new int[rows + 1];
        int[] index = new int[source.nonzeroCount()];
        double[] value = new double[index.length];
        for (int i = 0, count = 0; i < rows; i++) {
            for (int k = source.start(modelRow[i]), end = source.end(modelRow[i]); k < end; k++) {
                if (columnOf[source.index(k)] >= 0 && source.value(k) != 0) {
                    index[count] = columnOf[source.index(k)];
                    value[count++] = source.value(k);
                }
            }
            start[i + 1] = count;
        }
        return new CompressedMatrix(start, index, value);
    }

    /** Geometric means of each line's extremes in turn, then rows and columns to a largest entry near 1. */
    private void scaleMatrix() {
        Arrays.fill(scale, 1);
        double[] smallest = new double[columns];
        double[] largest = new double[columns];
        for (int pass = 0; pass <= SCALING_PASSES; pass++) {
            boolean last = pass == SCALING_PASSES;
            Arrays.fill(smallest, Double.POSITIVE_INFINITY);
            Arrays.fill(largest, 0);
            for (int i = 0; i < rows; i++) {
                scaleRow(i, last, smallest, largest);
            }
            for (int j = 0; j < columns; j++) {
                scale[j] = 1 / typicalEntry(last ? largest[j] : smallest[j], largest[j]);
            }
        }
        for (int i = 0; i < rows; i++) {
            for (int k = byRow.start()[i], end = byRow.start()[i + 1]; k < end; k++) {
                byRow.value()[k] *= scale[byRow.index()[k]] / scale[columns + i];
            }
        }
    }

    /** Sets a row's scale, and enters its scaled entries in the extremes of their columns. */
    private void scaleRow(int row, boolean byLargest, double[] smallest, double[] largest) {
        int[] index = byRow.index();
        double[] value = byRow.value();
        int from = byRow.start()[row];
        int to = byRow.start()[row + 1];
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (int k = from; k < to; k++) {
            double magnitude = Math.abs(value[k]) * scale[index[k]];
            least = magnitude < least ? magnitude : least;
            most = magnitude > most ? magnitude : most;
        }
        scale[columns + row] = typicalEntry(byLargest ? most : least, most);
        double inverse = 1 / scale[columns + row];
        for (int k = from; k < to; k++) {
            int j = index[k];
            double magnitude = Math.abs(value[k]) * inverse;
            smallest[j] = magnitude < smallest[j] ? magnitude : smallest[j];
            largest[j] = magnitude > largest[j] ? magnitude : largest[j];
        }
    }

    private static double typicalEntry(double smallest, double largest) {
        // A stray tiny entry must not drag the whole line's scale with it.
        double mean = Math.sqrt(Math.max(smallest, 1e-6 * largest) * largest);
        return largest == 0 ? 1 : powerOfTwo(Math.getExponent(mean * Math.sqrt(2)));
    }

    /** The geometric mean of the finite nonzero entries. */
    private static double typicalMagnitude(double[]... vectors) {
        long exponents = 0;
        int count = 0;
        for (double[] vector : vectors) {
            for (double entry : vector) {
                if (Math.abs(entry) > 1e-9 && Math.abs(entry) < Double.POSITIVE_INFINITY) {
                    exponents += Math.getExponent(entry);
                    count++;
                }
            }
        }
        return count == 0 ? 1 : powerOfTwo((int) (exponents / count));
    }

    private static double powerOfTwo(int exponent) {
        return Double.longBitsToDouble((long) (Double.MAX_EXPONENT + Math.max(-60, Math.min(60, exponent))) << 52);
    }
}
