package dev.sorrel.solve.internal.solutions;

import dev.sorrel.internal.Precision;
import dev.sorrel.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Says where an answer rests on what doubles cannot decide. */
public final class NumericalWarnings {
    /** A blur of more than this share of one variable's cost is worth a warning. */
    private static final double NOTABLE_SHARE = 1e-5;

    private NumericalWarnings() {}

    /** {@code resolution} is the least difference in the objective that the search could tell. */
    public static List<String> about(Model model, double[] solution, Precision precision, double resolution) {
        List<String> warnings = new ArrayList<>();
        double violation = model.violation(solution);
        if (violation > precision.feasibility()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "the solution misses a constraint by %.3g, which is within the rounding error of its numbers",
                    violation));
        }
        for (int j = 0; j < solution.length; j++) {
            double range = model.isInteger(j) ? Math.min(1, model.upper(j) - model.lower(j)) : 0;
            if (model.cost(j) != 0 && range > 0 && NOTABLE_SHARE * Math.abs(model.cost(j)) < resolution) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "doubles cannot tell apart objective values within %.3g, and %s costs only %.3g",
                        resolution,
                        model.variableName(j),
                        model.cost(j)));
                break;
            }
        }
        return warnings;
    }
}
