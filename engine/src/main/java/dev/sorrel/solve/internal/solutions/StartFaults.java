package dev.sorrel.solve.internal.solutions;

import dev.sorrel.internal.Precision;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.model.Start;
import dev.sorrel.model.Violation;
import java.util.Optional;

/** Names what a start breaks, whatever values the variables that it leaves open may get. */
final class StartFaults {
    private StartFaults() {}

    static Optional<String> first(Model model, Start start, Precision precision) {
        double[] values = start.valuesOrZero(model);
        if (start.isComplete(model)) {
            return model.check(values, precision.feasibility(), precision.integrality())
                    .map(Violation::toString);
        }
        boolean[] given = new boolean[values.length];
        for (int j : start.variables()) {
            given[j] = true;
            if (Math.max(model.lower(j) - values[j], values[j] - model.upper(j)) > precision.feasibility()) {
                return Optional.of("variable " + model.variableName(j) + " is " + values[j] + ", outside its bounds");
            }
            if (model.isInteger(j) && Math.abs(values[j] - Math.rint(values[j])) > precision.integrality()) {
                return Optional.of("variable " + model.variableName(j) + " is " + values[j] + ", not an integer");
            }
        }
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            double least = 0;
            double most = 0;
            for (int k = rows.start(i); k < rows.end(i); k++) {
                int j = rows.index(k);
                double atLower = rows.value(k) * (given[j] ? values[j] : model.lower(j));
                double atUpper = rows.value(k) * (given[j] ? values[j] : model.upper(j));
                least += Math.min(atLower, atUpper);
                most += Math.max(atLower, atUpper);
            }
            if (least - model.rowUpper(i) > precision.feasibility() * Math.max(1, Math.abs(least))
                    || model.rowLower(i) - most > precision.feasibility() * Math.max(1, Math.abs(most))) {
                return Optional.of("its values leave no way to satisfy row " + model.rowName(i));
            }
        }
        return Optional.empty();
    }
}
