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
    private final LimitedSolver solves;
    private final Subsystem subsystem;
    private final LpSolver lp;
    private BitSet loaded;

    /** The sides hold no special constraint. */
    LpTrials(Constraints constraints, BitSet sides, LimitedSolver solves) {
        this.constraints = constraints;
        this.solves = solves;
        loaded = sides;
        subsystem = new Subsystem(constraints, sides);
        Model model = subsystem.model;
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
            double[] values = new double[subsystem.variables.length];
            Arrays.setAll(values, lp::value);
            return new Trial.Feasible(subsystem.expand(values));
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
            support.add(subsystem.rows[proof.rows()[k]], proof.multipliers()[k]);
        }
        return support.within(sides);
    }

    private LpStatus solve(BitSet sides) {
        BitSet changed = (BitSet) loaded.clone();
        changed.xor(sides);
        for (int c : Constraints.of(changed)) {
            int column = constraints.isRow(c)
                    ? subsystem.variables.length + Arrays.binarySearch(subsystem.rows, c)
                    : Arrays.binarySearch(subsystem.variables, c - constraints.firstBound);
            lp.setBounds(column, constraints.lower(c, sides), constraints.upper(c, sides));
        }
        loaded = sides;
        return solves.solve(lp);
    }
}
