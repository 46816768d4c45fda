package dev.sorrel.lp.internal;

import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;

/** Scales for a model's variables and rows. They are powers of two, so scaling loses no digits. */
public final class ScaleFactors {
    private static final int PASSES = 4;

    private ScaleFactors() {}

    /**
     * The variables' scales and then the rows'. An entry is multiplied by its variable's and divided by its row's. They
     * are the geometric means of each line's extremes in turn, and at last bring each row's largest entry near 1.
     */
    public static double[] of(Model model) {
        int columns = model.variableCount();
        double[] scale = new double[columns + model.rowCount()];
        Arrays.fill(scale, 1);
        SparseMatrix matrix = model.rows();
        double smallest = 1;
        double largest = 1;
        for (int k = 0; k < matrix.nonzeroCount(); k++) {
            double magnitude = Math.abs(matrix.value(k));
            smallest = magnitude < smallest ? magnitude : smallest;
            largest = magnitude > largest ? magnitude : largest;
        }
        for (int pass = 0; pass <= PASSES && largest > 16 * smallest; pass++) {
            boolean last = pass == PASSES;
            for (int i = 0; i < model.rowCount(); i++) {
                scale[columns + i] = typicalEntry(matrix, i, last, scale, 0);
            }
            for (int j = 0; j < columns && !last; j++) {
                scale[j] = 1 / typicalEntry(model.columns(), j, false, scale, columns);
            }
        }
        return scale;
    }

    private static double typicalEntry(
            SparseMatrix matrix, int line, boolean largestOnly, double[] scale, int firstScale) {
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

    /** The nearest power of two, between 2⁻⁴⁰ and 2⁴⁰. */
    public static double powerOfTwo(double value) {
        long exponent = Math.max(-40, Math.min(40, Math.getExponent(value * Math.sqrt(2))));
        return Double.longBitsToDouble(exponent + Double.MAX_EXPONENT << 52);
    }
}
