package dev.sorrel.presolve.internal;

import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.presolve.internal.problem.Definitions;
import java.util.Optional;

/** Carries what a search knows of a model over to that model presolved, for a restart. */
public final class Translation {
    private final Definitions definitions;
    private final int[] position;
    private final SparseSum terms;

    Translation(Definitions definitions, int[] position) {
        this.definitions = definitions;
        this.position = position;
        terms = new SparseSum(position.length);
    }

    /** The same inequality in the reduced model's variables; empty if one of its own has no linear form there. */
    public Optional<Inequality> translate(Inequality inequality) {
        terms.clear();
        ExactSum constant = new ExactSum();
        for (int k = 0; k < inequality.size(); k++) {
            if (!definitions.expand(inequality.variables()[k], inequality.coefficients()[k], terms, constant)) {
                return Optional.empty();
            }
        }
        Inequality result = terms.atMost(-constant.minus(inequality.upper()));
        for (int k = 0; k < result.size(); k++) {
            result.variables()[k] = position[result.variables()[k]];
        }
        return Optional.of(result);
    }
}
