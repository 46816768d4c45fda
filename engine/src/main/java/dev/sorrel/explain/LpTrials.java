package dev.sorrel.explain;

import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.RowCombination;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;

/**
 * Tries subsets of a set of sides in their LP relaxation. Each row has a column for its activity, so a trial changes
 * only bounds and starts from the last basis.
 */
final class LpTrials {
    private final Constraints constraints;
    private final Solves solves;
    private final Excerpt excerpt;
    private final LpSolver lp;
    private BitSet loaded;

    /** The sides hold no special constraint. */
    LpTrials(Constraints constraints, BitSet sides, Solves solves) {
        this.constraints = constraints;
        this.solves = solves;
        loaded = sides;
        excerpt = new Excerpt(constraints, sides);
        Model model = excerpt.model;
        ModelBuilder builder = model.toBuilder();
        for (int j = 0; j < model.variableCount(); j++) {
            builder.setInteger(j, false);
        }
        for (int i = 0; i < model.rowCount(); i++) {
            int activity = builder.addVariable(null, model.rowLower(i), model.rowUpper(i), 0, false);
            builder.addTerm(i, activity, -1).setRowLower(i, 0).setRowUpper(i, 0);
        }
        lp = solves.load(builder.build());
    }

    Trial test(BitSet sides) {
        LpStatus status = solve(sides);
        if (status == LpStatus.OPTIMAL) {
            double[] values = new double[excerpt.variables.length];
            Arrays.setAll(values, lp::value);
            return new Trial.Feasible(excerpt.expand(values));
        }
        if (status != LpStatus.INFEASIBLE) {
            return new Trial.Open();
        }
        Optional<RowCombination> proof = lp.proof();
        BitSet core = proof.isEmpty() ? sides : support(proof.get(), sides);
        return new Trial.Infeasible(core.equals(sides) || solve(core) == LpStatus.INFEASIBLE ? core : sides);
    }

    private BitSet support(RowCombination proof, BitSet sides) {
        FarkasSupport support = new FarkasSupport(constraints);
        for (int k = 0; k < proof.rows().length; k++) {
            support.add(excerpt.rows[proof.rows()[k]], proof.multipliers()[k]);
        }
        return support.within(sides);
    }

    private LpStatus solve(BitSet sides) {
        BitSet changed = (BitSet) loaded.clone();
        changed.xor(sides);
        for (int c : Constraints.of(changed)) {
            int column = constraints.isRow(c)
                    ? excerpt.variables.length + Arrays.binarySearch(excerpt.rows, c)
                    : Arrays.binarySearch(excerpt.variables, c - constraints.firstBound);
            lp.setBounds(column, constraints.lower(c, sides), constraints.upper(c, sides));
        }
        loaded = sides;
        return solves.solve(lp);
    }
}
