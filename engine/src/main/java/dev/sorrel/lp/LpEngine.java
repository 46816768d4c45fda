package dev.sorrel.lp;

import dev.sorrel.lp.internal.FallbackSolver;
import dev.sorrel.lp.internal.ojalgo.OjAlgoSolver;
import dev.sorrel.lp.internal.simplex.SimplexSolver;
import dev.sorrel.model.Model;

/** Makes LP solvers. An engine is stateless and may serve many threads. */
@FunctionalInterface
public interface LpEngine {
    /** A solver for the LP relaxation of a minimisation model. */
    LpSolver load(Model model);

    /** Sorrel's dual simplex, made for re-solves. A small LP on which it fails goes to ojAlgo. */
    static LpEngine dual() {
        return model -> new FallbackSolver(model, new SimplexSolver(model), lp -> new OjAlgoSolver(lp));
    }

    /** ojAlgo's simplex, with every answer checked. */
    static LpEngine ojAlgo() {
        return OjAlgoSolver::new;
    }
}
