package dev.sorrel.search.internal;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.Basis;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.model.Model;
import dev.sorrel.search.LpSolution;

/** A copy of the node's LP solution, which stays put while probes and dives use the LP solver. */
public final class LpSnapshot implements LpSolution {
    /** Read-only for all but this class. */
    public final double[] values;

    private final double[] reducedCosts;
    private final double[] activities;
    private final double[] duals;
    private final long[] variableUsedAt;
    private final long[] rowUsedAt;
    private double objective;
    private Basis basis;
    private long lpCount;

    LpSnapshot(Model model) {
        values = new double[model.variableCount()];
        reducedCosts = new double[values.length];
        variableUsedAt = new long[values.length];
        activities = new double[model.rowCount()];
        duals = new double[activities.length];
        rowUsedAt = new long[activities.length];
    }

    void read(LpSolver lp) {
        lpCount++;
        objective = lp.objective();
        basis = lp.basis();
        for (int j = 0; j < values.length; j++) {
            values[j] = lp.value(j);
            reducedCosts[j] = lp.reducedCost(j);
            if (Math.abs(values[j]) > Tolerances.EPSILON) {
                variableUsedAt[j] = lpCount;
            }
        }
        for (int i = 0; i < duals.length; i++) {
            activities[i] = lp.activity(i);
            duals[i] = lp.dual(i);
            if (Math.abs(duals[i]) > Tolerances.EPSILON) {
                rowUsedAt[i] = lpCount;
            }
        }
    }

    @Override
    public double objective() {
        return objective;
    }

    @Override
    public double value(int variable) {
        return values[variable];
    }

    @Override
    public double reducedCost(int variable) {
        return reducedCosts[variable];
    }

    @Override
    public double activity(int row) {
        return activities[row];
    }

    @Override
    public double dual(int row) {
        return duals[row];
    }

    @Override
    public Basis basis() {
        return basis;
    }

    @Override
    public long lpCount() {
        return lpCount;
    }

    @Override
    public long variableAge(int variable) {
        return lpCount - variableUsedAt[variable];
    }

    @Override
    public long rowAge(int row) {
        return lpCount - rowUsedAt[row];
    }
}
