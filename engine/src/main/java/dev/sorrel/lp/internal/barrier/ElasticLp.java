package dev.sorrel.lp.internal.barrier;

import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.internal.ScaleFactors;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The LP that minimises the violation of another's rows. It has an optimum even where that one is infeasible, and its
 * optimal basis leaves the first phase of the primal simplex little to do.
 */
final class ElasticLp {
    private final Model model;
    private final int variables;

    /** The row of each variable that measures a violation. */
    private final IntArrayList violatedRow = new IntArrayList();

    /** The source's variables have these bounds in place of their own. */
    ElasticLp(Model source, double[] lower, double[] upper) {
        variables = source.variableCount();
        double[] scale = ScaleFactors.of(source);
        ModelBuilder builder = Model.builder();
        for (int j = 0; j < variables; j++) {
            builder.addVariable(null, lower[j], upper[j], 0, false);
        }
        SparseMatrix rows = source.rows();
        for (int i = 0; i < source.rowCount(); i++) {
            builder.addRow(null, source.rowLower(i), source.rowUpper(i));
            for (int k = rows.start(i); k < rows.end(i); k++) {
                builder.addTerm(i, rows.index(k), rows.value(k));
            }
            if (Double.isFinite(source.rowLower(i))) {
                addViolation(builder, i, scale[variables + i]);
            }
            if (Double.isFinite(source.rowUpper(i))) {
                addViolation(builder, i, -scale[variables + i]);
            }
        }
        model = builder.build();
    }

    private void addViolation(ModelBuilder builder, int row, double coefficient) {
        builder.addTerm(row, builder.addVariable(null, 0, Double.POSITIVE_INFINITY, 1, false), coefficient);
        violatedRow.add(row);
    }

    BarrierLp lp() {
        double[] lower = new double[model.variableCount()];
        double[] upper = new double[lower.length];
        for (int j = 0; j < lower.length; j++) {
            lower[j] = model.lower(j);
            upper[j] = model.upper(j);
        }
        return new BarrierLp(model, lower, upper);
    }

    /** The other LP's basis for one of this. A row is basic in place of its violation. */
    Basis sourceBasis(Basis basis) {
        boolean[] violated = new boolean[model.rowCount()];
        for (int k = 0; k < violatedRow.size(); k++) {
            violated[violatedRow.getInt(k)] |= basis.variable(variables + k) == BasisStatus.BASIC;
        }
        return new Basis(variables, violated.length, k -> {
            if (k < variables) {
                return basis.variable(k);
            }
            return violated[k - variables] ? BasisStatus.BASIC : basis.row(k - variables);
        });
    }
}
