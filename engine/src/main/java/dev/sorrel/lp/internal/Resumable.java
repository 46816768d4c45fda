package dev.sorrel.lp.internal;

import dev.sorrel.lp.Basis;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;

/** A solver that can start from a basis of a similar LP, where the search only ever brings back dual feasible ones. */
public interface Resumable {
    /** The basis may lack primal or dual feasibility, or both, and may have too many or too few basic members. */
    LpStatus solveFrom(Basis basis, LpLimits limits);

    /** Solves by the primal simplex from the current basis. After a stop, another call goes on from there. */
    LpStatus solvePrimal(LpLimits limits);

    /** Solves by the primal simplex if the solver has one. */
    static LpStatus solvePrimal(LpSolver solver, LpLimits limits) {
        return solver instanceof Resumable own ? own.solvePrimal(limits) : solver.solve(limits);
    }

    /** Solves in the solver's own way if it has one, and otherwise with the basis as a hint. */
    static LpStatus solve(LpSolver solver, Basis basis, LpLimits limits) {
        if (solver instanceof Resumable own) {
            return own.solveFrom(basis, limits);
        }
        solver.restore(basis);
        return solver.solve(limits);
    }
}
