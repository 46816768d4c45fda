package dev.sorrel.domain.internal;

import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;

/** Gives each side of a row to the cheapest propagator that can hold it: as a clique, a nogood, or an inequality. */
public final class RowLoader {
    private RowLoader() {}

    /** Adds all rows of a model over the domain's variables, or fewer if the clock says to stop. */
    public static void load(Domain domain, Model model) {
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount() && !domain.clock.isOverdue(); i++) {
            int[] variables = new int[rows.length(i)];
            double[] coefficients = new double[variables.length];
            for (int k = 0; k < variables.length; k++) {
                variables[k] = rows.index(rows.start(i) + k);
                coefficients[k] = rows.value(rows.start(i) + k);
            }
            load(domain, variables, coefficients, model.rowLower(i), model.rowUpper(i));
        }
    }

    /** Adds one row. The trail must be empty. No array is kept or changed. */
    public static void load(Domain domain, int[] variables, double[] coefficients, double lower, double upper) {
        if (upper < Double.POSITIVE_INFINITY) {
            load(domain, new Inequality(variables, coefficients, upper));
        }
        if (lower > Double.NEGATIVE_INFINITY) {
            double[] negated = new double[coefficients.length];
            for (int k = 0; k < negated.length; k++) {
                negated[k] = -coefficients[k];
            }
            load(domain, new Inequality(variables, negated, -lower));
        }
    }

    public static void load(Domain domain, Inequality row) {
        int size = row.size();
        int[] literals = new int[size];
        double weight = size == 0 ? 0 : Math.abs(row.coefficients()[0]);
        boolean cardinality = size >= 2;
        int negated = 0;
        for (int k = 0; k < size && cardinality; k++) {
            cardinality = Math.abs(row.coefficients()[k]) == weight && domain.isBinary(row.variables()[k]);
            literals[k] = Domain.code(row.variables()[k], row.coefficients()[k] < 0);
            negated += literals[k] & 1;
        }
        double allowed = Math.floor((row.upper() + Tolerances.feasibilitySlack(row.upper(), 0)) / weight) + negated;
        domain.clock.spend(50 + 10L * size);
        if (cardinality && allowed == 1) {
            domain.cliques().add(literals);
        } else if (cardinality && allowed == size - 1) {
            double[] values = new double[size];
            for (int k = 0; k < size; k++) {
                values[k] = 1 - (literals[k] & 1);
            }
            domain.nogoods().addRow(literals, values);
        } else if (!cardinality || allowed < size) {
            domain.rows().add(row);
        }
    }

    /** Adds a row that holds everywhere and may be forgotten again: as a nogood if it only forbids one assignment. */
    public static void learn(Domain domain, Inequality row, String source) {
        int[] literals = new int[row.size()];
        double[] values = new double[row.size()];
        double most = 0;
        boolean binary = true;
        for (int k = 0; k < row.size(); k++) {
            binary &= Math.abs(row.coefficients()[k]) == 1 && domain.isBinary(row.variables()[k]);
            literals[k] = Domain.code(row.variables()[k], row.coefficients()[k] < 0);
            values[k] = 1 - (literals[k] & 1);
            most += values[k];
        }
        if (binary && row.upper() == most - 1) {
            domain.nogoods().learn(literals, values, source);
        } else if (!binary || row.upper() < most) {
            domain.rows().learn(row, source);
        }
    }
}
