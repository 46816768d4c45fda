package dev.sorrel.presolve.internal;

import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Precision;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.presolve.internal.problem.Numerics;
import java.util.Arrays;

/** Restates a model so that the solver's fixed tolerances mean what the user's do. No index changes. */
public final class Conditioning {
    private Conditioning() {}

    /**
     * Scales up, by powers of two, the rows whose own tolerance is below the solver's.
     *
     * <p>A feasibility tolerance above the solver's widens the rows of integers. Other rows are widened only if
     * {@code lenient}, since an LP would use up the margin in every solution.
     */
    public static Model of(Model model, Precision precision, boolean lenient) {
        SparseMatrix rows = model.rows();
        double spare = spare(precision);
        double[] largest = new double[model.rowCount()];
        boolean changes = spare > 0;
        for (int i = 0; i < largest.length; i++) {
            for (int k = rows.start(i); k < rows.end(i); k++) {
                largest[i] = Math.max(largest[i], Math.abs(rows.value(k)));
            }
            changes |= precision.rowScale(largest[i]) != 1;
        }
        if (!changes) {
            return model;
        }
        ModelBuilder builder =
                Model.builder().name(model.name()).sense(model.sense()).offset(model.offset());
        for (int j = 0; j < model.variableCount(); j++) {
            builder.addVariable(
                    model.variableName(j), model.lower(j), model.upper(j), model.cost(j), model.isInteger(j));
        }
        for (int i = 0; i < largest.length; i++) {
            double scale = precision.rowScale(largest[i]);
            double margin = lenient || hasIntegersOnly(model, i) ? spare * precision.rowTolerance(largest[i]) : 0;
            builder.addRow(
                    model.rowName(i),
                    scaled(model.rowLower(i) - margin, scale),
                    scaled(model.rowUpper(i) + margin, scale));
            for (int k = rows.start(i); k < rows.end(i); k++) {
                builder.addTerm(i, rows.index(k), scale * rows.value(k));
            }
        }
        return builder.build();
    }

    /** The same for one more row over the model's variables. */
    public static Inequality of(Inequality row, Model model, Precision precision, boolean lenient) {
        double largest = 0;
        boolean integersOnly = true;
        for (int k = 0; k < row.size(); k++) {
            largest = Math.max(largest, Math.abs(row.coefficients()[k]));
            integersOnly &= model.isInteger(row.variables()[k]);
        }
        double scale = precision.rowScale(largest);
        double margin = lenient || integersOnly ? spare(precision) * precision.rowTolerance(largest) : 0;
        double[] coefficients = new double[row.size()];
        Arrays.setAll(coefficients, k -> scale * row.coefficients()[k]);
        return new Inequality(row.variables(), coefficients, scaled(row.upper() + margin, scale));
    }

    private static double spare(Precision precision) {
        return Math.max(0, 1 - 2 * Tolerances.FEASIBILITY / precision.feasibility());
    }

    /** A finite side must not turn infinite. */
    private static double scaled(double side, double scale) {
        return Double.isInfinite(side)
                ? side
                : Numerics.clamp(scale * side, -0.5 * Tolerances.INFINITE, 0.5 * Tolerances.INFINITE);
    }

    private static boolean hasIntegersOnly(Model model, int row) {
        SparseMatrix rows = model.rows();
        for (int k = rows.start(row); k < rows.end(row); k++) {
            if (!model.isInteger(rows.index(k))) {
                return false;
            }
        }
        return true;
    }
}
