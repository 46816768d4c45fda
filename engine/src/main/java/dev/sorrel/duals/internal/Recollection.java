package dev.sorrel.duals.internal;

import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.model.Model;
import java.util.Optional;

/**
 * What a search leaves for that of a changed model. These are hints: none can cost the optimum.
 *
 * @param model the one whose variables and rows the rest is indexed by
 * @param unitGains at 2j the pseudocost of raising variable j, at 2j + 1 that of lowering it
 * @param inferences likewise, the mean number of bounds that propagation then tightens
 * @param counts the observations behind each
 * @param rootBasis of the first LP; what presolve had removed is nonbasic if a variable, and basic if a row
 */
public record Recollection(
        Model model, double[] unitGains, double[] inferences, int[] counts, Optional<Basis> rootBasis) {
    /** So that the new model's own observations soon prevail. */
    private static final int MOST_OBSERVATIONS = 8;

    /** The same for another model, matched by name. */
    public Recollection carriedTo(Model next) {
        int n = next.variableCount();
        int[] variables = BasisTransfer.match(model.variableCount(), model::variableName, n, next::variableName);
        int[] rows = BasisTransfer.match(model.rowCount(), model::rowName, next.rowCount(), next::rowName);
        double[] nextGains = new double[2 * n];
        double[] nextInferences = new double[2 * n];
        int[] nextCounts = new int[2 * n];
        for (int code = 0; code < 2 * n; code++) {
            if (variables[code >> 1] >= 0) {
                int source = 2 * variables[code >> 1] + (code & 1);
                nextGains[code] = unitGains[source];
                nextInferences[code] = inferences[source];
                nextCounts[code] = Math.min(MOST_OBSERVATIONS, counts[source]);
            }
        }
        return new Recollection(
                next, nextGains, nextInferences, nextCounts, rootBasis.map(basis -> spread(basis, variables, rows)));
    }

    /** As {@link Basis#select}, where -1 also marks a variable that the basis does not know. */
    public static Basis spread(Basis basis, int[] variables, int[] rows) {
        return new Basis(variables.length, rows.length, k -> {
            if (k < variables.length) {
                return variables[k] < 0 ? BasisStatus.LOWER : basis.variable(variables[k]);
            }
            return rows[k - variables.length] < 0 ? BasisStatus.BASIC : basis.row(rows[k - variables.length]);
        });
    }
}
