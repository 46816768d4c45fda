package dev.sorrel.io.internal.draft;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;

/** Copies a model piece by piece, for readers and writers that must rearrange it. */
public final class ModelParts {
    private ModelParts() {}

    /** The name, the objective and the variables with their bounds; none of them is semi. */
    public static ModelBuilder variablesOf(Model model) {
        ModelBuilder builder =
                Model.builder().name(model.name()).sense(model.sense()).offset(model.offset());
        for (int j = 0; j < model.variableCount(); j++) {
            builder.addVariable(
                    model.variableName(j), model.lower(j), model.upper(j), model.cost(j), model.isInteger(j));
        }
        return builder;
    }

    /** Appends a row of the model to the builder, and returns its index there. */
    public static int copyRow(Model model, int row, ModelBuilder builder) {
        int copy = builder.addRow(model.rowName(row), model.rowLower(row), model.rowUpper(row));
        SparseMatrix rows = model.rows();
        for (int k = rows.start(row); k < rows.end(row); k++) {
            builder.addTerm(copy, rows.index(k), rows.value(k));
        }
        builder.setLazy(copy, model.isLazy(row));
        return copy;
    }

    public static boolean hasTies(double[] weights) {
        return Arrays.stream(weights).map(weight -> weight + 0.0).distinct().count() < weights.length;
    }
}
