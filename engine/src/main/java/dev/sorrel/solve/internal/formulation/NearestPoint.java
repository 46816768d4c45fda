package dev.sorrel.solve.internal.formulation;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.solve.internal.settings.Settings;

/** With rational data, a MILP whose relaxation is unbounded is unbounded if it has any solution (Meyer, 1974). */
public final class NearestPoint {
    private NearestPoint() {}

    /** Asks for the solution whose unbounded integers are smallest, so that the search cannot wander off for ever. */
    public static Model of(Model model) {
        double infinity = Double.POSITIVE_INFINITY;
        ModelBuilder builder = model.toBuilder().sense(Sense.MINIMIZE);
        for (int j = 0; j < model.variableCount(); j++) {
            builder.setCost(j, 0);
            if (model.isInteger(j) && model.upper(j) - model.lower(j) == infinity) {
                addDistance(builder, j, 0);
            }
        }
        return builder.build();
    }

    /** Adds to the objective how far a variable lies from a value. */
    public static void addDistance(ModelBuilder builder, int variable, double value) {
        int size = builder.addVariable(null, 0, Double.POSITIVE_INFINITY, 1, false);
        for (int sign = -1; sign <= 1; sign += 2) {
            int row = builder.addRow(null, sign * value, Double.POSITIVE_INFINITY);
            builder.addTerm(row, size, 1).addTerm(row, variable, sign);
        }
    }

    public static Settings settingsFrom(Settings outer) {
        Settings settings = outer.inner();
        settings.precision = outer.precision;
        settings.nodeLimit = outer.nodeLimit;
        settings.stopsAtFirstSolution = true;
        return settings;
    }
}
