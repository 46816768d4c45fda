package dev.sorrel.tree.internal.techniques;

import dev.sorrel.constraints.internal.Switch;
import dev.sorrel.cuts.Cut;
import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Inequality;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.relaxation.internal.PooledCut;
import dev.sorrel.relaxation.internal.Relaxation;

/** What is left of the relaxation within the domain's present bounds: the free variables, and the rows that bind. */
public final class SubModel {
    private final Domain domain;
    private final ModelBuilder builder = Model.builder();
    private final double[] fixedValues;

    /** By variable, its number in the sub-model, or -1. */
    private final int[] column;

    public SubModel(Relaxation relaxation) {
        Model model = relaxation.model();
        domain = relaxation.domain();
        column = new int[model.variableCount()];
        fixedValues = new double[column.length];
        for (int j = 0; j < column.length; j++) {
            boolean integer = model.isInteger(j);
            if (domain.isFixed(j)) {
                column[j] = -1;
                fixedValues[j] = domain.lower(j);
            } else {
                column[j] = builder.addVariable(
                        null,
                        integer ? domain.lower(j) : model.lower(j),
                        integer ? domain.upper(j) : model.upper(j),
                        model.cost(j),
                        integer);
            }
        }
        builder.offset(model.objective(fixedValues));
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            int row = -1;
            for (int k = rows.start(i); k < rows.end(i); k++) {
                if (column[rows.index(k)] >= 0) {
                    row = row >= 0 ? row : addRow(model.rowLower(i), model.rowUpper(i), rows.dot(i, fixedValues));
                    builder.addTerm(row, column[rows.index(k)], rows.value(k));
                }
            }
        }
        for (PooledCut cut : relaxation.rows().cuts()) {
            if (relaxation.point().cutAge(cut) == 0) {
                addCut(cut.row());
            }
        }
        for (Switch each : relaxation.switches().all()) {
            addSwitch(each);
        }
        relaxation
                .clock()
                .spend(10 * (relaxation.rows().modelSize() + relaxation.rows().cutSize()));
    }

    /** One whose column is fixed has been propagated. One that is on for good is the bound itself. */
    private void addSwitch(Switch each) {
        int j = column[each.column()];
        double lower = each.upper() ? Double.NEGATIVE_INFINITY : each.bound();
        double upper = each.upper() ? each.bound() : Double.POSITIVE_INFINITY;
        if (j >= 0 && column[each.binary()] >= 0) {
            builder.addIndicatorTerm(
                    builder.addIndicator(null, column[each.binary()], each.value(), lower, upper), j, 1);
        } else if (j >= 0 && each.isOnAt(fixedValues)) {
            builder.addTerm(builder.addRow(null, lower, upper), j, 1);
        }
    }

    /** Without the cuts that bind, a fixed-charge model's part has too weak an LP to search. */
    private void addCut(Inequality cut) {
        int row = -1;
        for (int k = 0; k < cut.size(); k++) {
            int j = column[cut.variables()[k]];
            if (j >= 0) {
                row = row >= 0 ? row : addRow(Double.NEGATIVE_INFINITY, cut.upper(), cut.activity(fixedValues));
                builder.addTerm(row, j, cut.coefficients()[k]);
            }
        }
    }

    /** Adds a row over the relaxation's variables. */
    void addRow(Cut cut) {
        int row = addRow(Double.NEGATIVE_INFINITY, cut.upper(), cut.activity(fixedValues));
        for (int term = 0; term < cut.size(); term++) {
            if (column[cut.variable(term)] >= 0) {
                builder.addTerm(row, column[cut.variable(term)], cut.coefficient(term));
            }
        }
    }

    private int addRow(double lower, double upper, double fixed) {
        return builder.addRow(null, lower - fixed, upper - fixed);
    }

    public Model model() {
        return builder.build();
    }

    /** A point of the sub-model, with the fixed variables put back. */
    double[] expand(double[] values) {
        double[] point = fixedValues.clone();
        for (int j = 0; j < point.length; j++) {
            if (column[j] >= 0) {
                point[j] = values[column[j]];
            }
        }
        return point;
    }
}
