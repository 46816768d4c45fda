package dev.sorrel.lp.internal;

import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpRow;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.RowCombination;
import dev.sorrel.lp.internal.SimplexDriver.Stale;
import dev.sorrel.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Sorrel's own simplex behind the LP contract: translates between the model's units and the scaled LP. */
public final class SimplexSolver implements LpSolver, Resumable {
    /** Probes start from fresh factors if these have had more updates, since each probe would pay for them. */
    private static final int UPDATES_KEPT_AT_MARK = 25;

    private ScaledLp lp;
    private SimplexState state;
    private SimplexDriver driver;
    private WorkVector inverseRow;
    private LpStatus lastStatus = LpStatus.FAILED;
    private int crossedBounds;
    private SimplexState marked;

    private Stale markedStale;

    public SimplexSolver(Model model) {
        use(new ScaledLp(model));
    }

    private void use(ScaledLp scaled) {
        lp = scaled;
        crossedBounds = 0;
        marked = null;
        markedStale = null;
        state = new SimplexState(lp);
        driver = new SimplexDriver(state);
        inverseRow = new WorkVector(lp.rows);
        for (int j = 0; j < lp.total; j++) {
            crossedBounds += crossed(j);
        }
    }

    private int crossed(int j) {
        boolean empty = lp.lower[j] == Double.POSITIVE_INFINITY || lp.upper[j] == Double.NEGATIVE_INFINITY;
        return empty || lp.lower[j] > lp.upper[j] + lp.tolerance[j] ? 1 : 0;
    }

    @Override
    public void setBounds(int variable, double lower, double upper) {
        crossedBounds -= crossed(variable);
        lp.lower[variable] = lower / lp.scale[variable];
        lp.upper[variable] = upper / lp.scale[variable];
        crossedBounds += crossed(variable);
        state.lower[variable] = lp.lower[variable];
        state.upper[variable] = lp.upper[variable];
        if (state.status[variable] == SimplexState.BASIC && driver.stale != Stale.FACTORS) {
            state.loadBasicBounds(state.position[variable]);
        } else {
            driver.invalidate(Stale.PRIMAL);
        }
    }

    @Override
    public void setCost(int variable, double cost) {
        lp.cost[variable] = cost * lp.scale[variable] / lp.objectiveScale;
        state.cost[variable] = lp.cost[variable];
        driver.invalidate(Stale.DUALS);
        markedStale = null;
    }

    @Override
    public LpStatus solve(LpLimits limits) {
        lastStatus = crossedBounds > 0 ? LpStatus.INFEASIBLE : driver.solve(limits);
        return lastStatus;
    }

    @Override
    public LpStatus solveFrom(Basis basis, LpLimits limits) {
        restore(basis);
        lastStatus = crossedBounds > 0 ? LpStatus.INFEASIBLE : driver.resume(limits);
        return lastStatus;
    }

    @Override
    public double objective() {
        return state.objective * lp.objectiveScale + lp.offset;
    }

    @Override
    public double value(int variable) {
        return state.valueOf(variable) * lp.scale[variable];
    }

    @Override
    public double reducedCost(int variable) {
        return state.reducedCost[variable] * lp.objectiveScale / lp.scale[variable];
    }

    @Override
    public double activity(int row) {
        return -value(lp.columns + row);
    }

    @Override
    public double dual(int row) {
        return -reducedCost(lp.columns + row);
    }

    @Override
    public BasisStatus variableStatus(int variable) {
        return status(variable);
    }

    @Override
    public BasisStatus rowStatus(int row) {
        return status(lp.columns + row);
    }

    /** A logical is minus its row's activity, so its sides are swapped. */
    private BasisStatus status(int j) {
        byte status = state.status[j];
        if (status == SimplexState.BASIC) {
            return BasisStatus.BASIC;
        }
        if (status == SimplexState.FREE) {
            return BasisStatus.ZERO;
        }
        boolean atUpper = status == SimplexState.FIXED ? state.reducedCost[j] < 0 : status == SimplexState.AT_UPPER;
        return atUpper == j < lp.columns ? BasisStatus.UPPER : BasisStatus.LOWER;
    }

    @Override
    public long iterations() {
        return driver.pivoting.iterations;
    }

    @Override
    public Basis basis() {
        return new Basis(lp.columns, lp.rows, this::status);
    }

    @Override
    public void restore(Basis basis) {
        boolean sameBasics = true;
        for (int j = 0; j < lp.total; j++) {
            BasisStatus status = j < lp.columns ? basis.variable(j) : basis.row(j - lp.columns);
            sameBasics &= status == BasisStatus.BASIC == (state.status[j] == SimplexState.BASIC);
            if (status == BasisStatus.BASIC) {
                state.status[j] = SimplexState.BASIC;
            } else {
                boolean atUpper = status == BasisStatus.UPPER == j < lp.columns;
                state.status[j] = atUpper ? SimplexState.AT_UPPER : SimplexState.AT_LOWER;
            }
        }
        if (!sameBasics) {
            // Weights of 1 took fewer iterations than those left over from another basis.
            driver.pivoting.resetWeights();
        }
        driver.invalidate(sameBasics ? Stale.PRIMAL : Stale.FACTORS);
    }

    @Override
    public void mark() {
        if (marked == null) {
            marked = new SimplexState(lp);
        }
        if (driver.stale == Stale.NOTHING && state.factor.updates() > UPDATES_KEPT_AT_MARK) {
            driver.pivoting.refactor();
            state.computeDuals();
            state.computePrimal();
        }
        marked.copyFrom(state);

        markedStale = driver.stale;
    }

    @Override
    public void rewind() {
        if (markedStale != null) {
            driver.pivoting.work += lp.total + 2L * lp.rows + marked.factor.nonzeros() / 2;
            state.copyFrom(marked);

            driver.stale = markedStale;
        }
    }

    @Override
    public boolean tableauMultipliers(int basicVariable, double[] multipliers) {
        if (driver.stale == Stale.FACTORS || state.status[basicVariable] != SimplexState.BASIC) {
            return false;
        }
        inverseRow.setUnit(state.position[basicVariable]);
        state.factor.solveTransposed(inverseRow);
        for (int row = 0; row < lp.rows; row++) {
            multipliers[row] = inverseRow.values[row] * lp.scale[basicVariable] / lp.scale[lp.columns + row];
        }
        return true;
    }

    @Override
    public boolean changeRows(int[] removed, List<LpRow> added) {
        int[] kept = new int[lp.rows - removed.length];
        for (int row = 0, gone = 0; row < lp.rows; row++) {
            if (gone < removed.length && removed[gone] == row) {
                gone++;
            } else {
                kept[row - gone] = row;
            }
        }
        SimplexState before = state;
        Pivoting history = driver.pivoting;
        double[] weights = history.weights();
        use(new ScaledLp(lp, kept, added));
        // A row whose logical is basic does not touch the other rows of B⁻¹, so their weights stay exact.
        for (int j = 0; j < lp.columns + kept.length; j++) {
            int source = j < lp.columns ? j : lp.columns + kept[j - lp.columns];
            state.status[j] = before.status[source];
            driver.pivoting.adoptWeight(j, weights[source]);
        }
        driver.pivoting.iterations = history.iterations;
        driver.pivoting.work = history.work + 12L * lp.byRow.size + 60L * lp.total;
        lastStatus = LpStatus.FAILED;
        return true;
    }

    @Override
    public Optional<RowCombination> proof() {
        if (lastStatus == LpStatus.INFEASIBLE && crossedBounds == 0) {
            return Optional.of(combination(driver.pivoting.row.rho, -driver.farkasSign()));
        }
        boolean bounded = lastStatus == LpStatus.CUTOFF || lastStatus == LpStatus.OPTIMAL;
        return bounded ? Optional.of(combination(state.work, lp.objectiveScale)) : Optional.empty();
    }

    private RowCombination combination(WorkVector scaled, double factor) {
        int[] rows = new int[scaled.count];
        double[] multipliers = new double[scaled.count];
        int count = 0;
        for (int k = 0; k < scaled.count; k++) {
            int row = scaled.indices[k];
            rows[count] = row;
            multipliers[count] = factor * scaled.values[row] / lp.scale[lp.columns + row];
            count += WorkVector.countAbove(Math.abs(scaled.values[row]), WorkVector.TINY);
        }
        return new RowCombination(Arrays.copyOf(rows, count), Arrays.copyOf(multipliers, count));
    }

    @Override
    public double bound() {
        return (state.objective - driver.possibleGain) * lp.objectiveScale + lp.offset;
    }

    @Override
    public long work() {
        return driver.pivoting.work;
    }
}
