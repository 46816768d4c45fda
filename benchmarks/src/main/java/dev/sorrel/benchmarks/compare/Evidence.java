package dev.sorrel.benchmarks.compare;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Checks of points in exact arithmetic, and the side problems that yield such points. No solver is trusted here. */
final class Evidence {
    /** What Sorrel promises of its solutions. */
    static final double PROMISED = 1e-6;
    /** A point that is to prove a solver wrong may be off by round-off only. */
    static final double STRICT = 1e-10;

    private Evidence() {}

    static double[] rounded(Model model, double[] values) {
        return IntStream.range(0, values.length)
                .mapToDouble(j -> model.isInteger(j) ? Math.rint(values[j]) : values[j])
                .toArray();
    }

    /** Whether the point, its integers rounded, keeps all bounds and rows to within the tolerance. */
    static boolean holds(Model model, double[] values, double tolerance) {
        if (values == null || !Arrays.stream(values).allMatch(Double::isFinite)) {
            return false;
        }
        double[] x = rounded(model, values);
        for (int j = 0; j < x.length; j++) {
            if (!within(new BigDecimal(x[j]), model.lower(j), model.upper(j), tolerance, 0)) {
                return false;
            }
        }
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            BigDecimal sum = BigDecimal.ZERO;
            double magnitude = 0;
            for (int k = rows.start(i); k < rows.end(i); k++) {
                if (x[rows.index(k)] != 0) {
                    sum = sum.add(new BigDecimal(rows.value(k)).multiply(new BigDecimal(x[rows.index(k)])));
                    magnitude += Math.abs(rows.value(k) * x[rows.index(k)]);
                }
            }
            if (!within(sum, model.rowLower(i), model.rowUpper(i), tolerance, magnitude)) {
                return false;
            }
        }
        return true;
    }

    private static boolean within(BigDecimal value, double lower, double upper, double tolerance, double magnitude) {
        double slack = tolerance * (1 + 1e-3 * Math.abs(value.doubleValue())) + 1e-13 * magnitude;
        return (Double.isInfinite(lower)
                        || new BigDecimal(lower).subtract(value).doubleValue() <= slack)
                && (Double.isInfinite(upper)
                        || value.subtract(new BigDecimal(upper)).doubleValue() <= slack);
    }

    /** The LP that is left when the integers are fixed at a point. */
    static Model fixed(Model model, double[] values) {
        ModelBuilder lp = model.toBuilder();
        for (int j = 0; j < values.length; j++) {
            if (model.isInteger(j)) {
                lp.setLower(j, Math.rint(values[j]))
                        .setUpper(j, Math.rint(values[j]))
                        .setInteger(j, false);
            }
        }
        return lp.build();
    }

    static Model withoutObjective(Model model) {
        ModelBuilder feasibility = model.toBuilder();
        IntStream.range(0, model.variableCount()).forEach(j -> feasibility.setCost(j, 0));
        return feasibility.build();
    }

    /** The LP over the recession cone in the unit box. A feasible MILP is unbounded iff it improves on 0 (Meyer). */
    static Model rays(Model model) {
        ModelBuilder cone = model.toBuilder().offset(0);
        for (int j = 0; j < model.variableCount(); j++) {
            cone.setInteger(j, false)
                    .setLower(j, Double.isFinite(model.lower(j)) ? 0 : -1)
                    .setUpper(j, Double.isFinite(model.upper(j)) ? 0 : 1);
        }
        for (int i = 0; i < model.rowCount(); i++) {
            cone.setRowLower(i, Double.isFinite(model.rowLower(i)) ? 0 : model.rowLower(i));
            cone.setRowUpper(i, Double.isFinite(model.rowUpper(i)) ? 0 : model.rowUpper(i));
        }
        return cone.build();
    }
}
