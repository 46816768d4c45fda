package dev.sorrel.explain;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.Optional;

/**
 * Minimises the largest violation of a row. The duals are a vertex among the proofs of infeasibility, so their support
 * is all but irreducible. Of all proofs this one stands the widest tolerance, which favours few rows, and means that
 * other solvers will agree with it.
 */
final class LeastViolation {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private LeastViolation() {}

    /** Empty unless the relaxation of the sides, which hold no special constraint, is clearly infeasible. */
    static Optional<FarkasSupport> support(Constraints constraints, BitSet sides, LimitedSolver solves) {
        Subsystem subsystem = new Subsystem(constraints, sides);
        Model model = subsystem.model;
        ModelBuilder builder = Model.builder();
        for (int j = 0; j < model.variableCount(); j++) {
            builder.addVariable(null, model.lower(j), model.upper(j), 0, false);
        }
        int violation = builder.addVariable(null, 0, INFINITY, 1, false);
        IntArrayList sources = new IntArrayList();
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double lower = sign > 0 ? model.rowLower(i) : -INFINITY;
                double upper = sign < 0 ? model.rowUpper(i) : INFINITY;
                if (Double.isFinite(lower) || Double.isFinite(upper)) {
                    int row = builder.addRow(null, lower, upper);
                    builder.addTerm(row, violation, sign);
                    for (int k = rows.start(i); k < rows.end(i); k++) {
                        builder.addTerm(row, rows.index(k), rows.value(k));
                    }
                    sources.add(subsystem.rows[i]);
                }
            }
        }
        LpSolver lp = solves.load(builder.build());
        if (solves.solve(lp) != LpStatus.OPTIMAL || lp.objective() <= Tolerances.FEASIBILITY) {
            return Optional.empty();
        }
        FarkasSupport support = new FarkasSupport(constraints);
        for (int row = 0; row < sources.size(); row++) {
            support.add(sources.getInt(row), lp.dual(row));
        }
        return Optional.of(support);
    }
}
