package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpRow;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.RowCombination;
import dev.sorrel.lp.internal.PackedBasis;
import dev.sorrel.lp.internal.Resumable;
import dev.sorrel.lp.internal.SparseSolution;
import dev.sorrel.lp.internal.simplex.SimplexState.Stale;
import dev.sorrel.lp.internal.sparse.IndexSet;
import dev.sorrel.lp.internal.sparse.WorkVector;
import dev.sorrel.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Sorrel's own simplex behind the LP contract: translates between the model's units and the scaled LP. */
public final class SimplexSolver implements LpSolver, Resumable, SparseSolution {
    /** Probes start from fresh factors if these have had more updates, since each probe would pay for them. */
    private static final int UPDATES_KEPT_AT_MARK = 25;

    private final ScaledLp lp;
    private final EdgeWeights weights;
    private SimplexState state;
    private SimplexDriver driver;
    private WorkVector inverseRow;
    private LpStatus lastStatus = LpStatus.FAILED;
    private int crossedBounds;

    public SimplexSolver(Model model) {
        lp = new ScaledLp(model);
        weights = new EdgeWeights(lp);
        allocate();
        for (int j = 0; j < lp.total; j++) {
            crossedBounds += crossed(j);
        }
    }

    private void allocate() {
        state = new SimplexState(lp);
        driver = new SimplexDriver(state, weights);
        inverseRow = new WorkVector(lp.rowCapacity);
    }

    private int crossed(int j) {
        return lp.hasCrossedBounds(j) ? 1 : 0;
    }

    @Override
    public void setBounds(int variable, double lower, double upper) {
        crossedBounds -= crossed(variable);
        lp.setBounds(variable, lower, upper);
        crossedBounds += crossed(variable);
        state.setBounds(variable, lp.lower[variable], lp.upper[variable]);
    }

    @Override
    public void setCost(int variable, double cost) {
        lp.setCost(variable, cost);
        state.cost[variable] = lp.cost[variable];
        state.invalidate(Stale.DUALS);
        state.checkpoint.forget();
        driver.prefersPrimal = true;
    }

    @Override
    public LpStatus solve(LpLimits limits) {
        return ended(crossedBounds > 0 ? LpStatus.INFEASIBLE : driver.solve(limits));
    }

    @Override
    public LpStatus solveFrom(Basis basis, LpLimits limits) {
        restore(basis);
        return ended(crossedBounds > 0 ? LpStatus.INFEASIBLE : driver.resume(limits));
    }

    @Override
    public LpStatus solvePrimal(LpLimits limits) {
        return ended(crossedBounds > 0 ? LpStatus.INFEASIBLE : driver.solvePrimal(limits));
    }

    private LpStatus ended(LpStatus status) {
        driver.pivoting.end();
        lastStatus = status;
        return status;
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
    public void readVariables(double[] values, double[] reducedCosts) {
        for (int j = 0; j < lp.columns; j++) {
            values[j] = state.value[j] * lp.scale[j];
            reducedCosts[j] = reducedCost(j);
        }
        for (int row = 0; row < lp.rows; row++) {
            int j = state.basic[row];
            if (j < lp.columns) {
                values[j] = state.basicValue[row] * lp.scale[j];
            }
        }
    }

    @Override
    public int readNonzeros(double[] values, double[] reducedCosts, int[] listed) {
        IndexSet priced = state.priced;
        if (priced.isFull()) {
            readVariables(values, reducedCosts);
            System.arraycopy(priced.items, 0, listed, 0, lp.columns);
            return lp.columns;
        }
        int count = 0;
        for (int k = 0; k < priced.count; k++) {
            count = listIf(true, priced.items[k], listed, count);
        }
        for (int k = 0; k < state.valued.count; k++) {
            int j = state.valued.items[k];
            count = listIf(!priced.contains(j) && state.status[j] != SimplexState.BASIC, j, listed, count);
        }
        for (int row = 0; row < lp.rows; row++) {
            count = listIf(!priced.contains(state.basic[row]), state.basic[row], listed, count);
        }
        for (int k = 0; k < count; k++) {
            values[listed[k]] = value(listed[k]);
            reducedCosts[listed[k]] = reducedCost(listed[k]);
        }
        return count;
    }

    private int listIf(boolean wanted, int variable, int[] listed, int count) {
        if (variable >= lp.columns || !wanted) {
            return count;
        }
        listed[count] = variable;
        return count + 1;
    }

    @Override
    public BasisStatus variableStatus(int variable) {
        BasisStatus status = PackedBasis.status(state.packed.words, variable);
        if (countFixedAtUpper(variable) == 0) {
            return status;
        }
        return status == BasisStatus.LOWER ? BasisStatus.UPPER : BasisStatus.LOWER;
    }

    @Override
    public BasisStatus rowStatus(int row) {
        return variableStatus(lp.columns + row);
    }

    /** 1 for a fixed variable whose reduced cost asks for its upper bound. It is packed as if at its lower. */
    private long countFixedAtUpper(int j) {
        return state.status[j] + 1 >> 2 & WorkVector.countAbove(-state.reducedCost[j], 0);
    }

    @Override
    public long iterations() {
        return state.iterations;
    }

    @Override
    public Basis basis() {
        long[] words = Arrays.copyOf(state.packed.words, PackedBasis.wordsFor(lp.total));
        for (int k = 0; k < state.priced.count; k++) {
            int j = state.priced.items[k];
            if (countFixedAtUpper(j) > 0) {
                words[j >> 5] ^= 2L << 2 * j;
            }
        }
        if (state.stale == Stale.NOTHING) {
            weights.store(state);
        }
        return Basis.valueOf(lp.columns, words);
    }

    @Override
    public void restore(Basis basis) {
        state.restoreCosts();
        driver.prefersPrimal = false;
        long[] words = basis.toLongArray();
        boolean sameBasics = true;
        for (int w = 0; w < PackedBasis.wordsFor(lp.total); w++) {
            long own = state.packed.words[w];
            sameBasics &= PackedBasis.basicBits(words[w]) == PackedBasis.basicBits(own);
            long differing = words[w] ^ own;
            for (long bits = (differing | differing >>> 1) & PackedBasis.LOW_BITS; bits != 0; bits &= bits - 1) {
                int j = w << 5 | Long.numberOfTrailingZeros(bits) >> 1;
                if (j < lp.total) {
                    restore(j, PackedBasis.status(words, j));
                }
            }
        }
        if (!sameBasics) {
            state.stale = Stale.FACTORS;
            weights.takeFrom(state);
            driver.pivoting.recallWeights();
        }
    }

    private void restore(int j, BasisStatus status) {
        if (status == BasisStatus.BASIC) {
            state.set(j, SimplexState.BASIC, 0);
        } else if (state.status[j] != SimplexState.FIXED || j < lp.columns) {
            boolean atUpper = status == BasisStatus.UPPER == j < lp.columns;
            state.set(j, atUpper ? SimplexState.AT_UPPER : SimplexState.AT_LOWER, state.value[j]);
            state.unplaced.add(j);
        }
    }

    @Override
    public void mark() {
        state.restoreCosts();
        if (state.stale == Stale.NOTHING
                && state.unplaced.count == 0
                && state.factor.updates() > UPDATES_KEPT_AT_MARK) {
            driver.pivoting.refactor();
            state.computeDuals();
            state.computePrimal();
            state.stale = Stale.NOTHING;
        }
        state.checkpoint.mark();
    }

    @Override
    public void rewind() {
        if (state.checkpoint.rewind()) {
            weights.leaveWithState();
            driver.prefersPrimal = false;
        }
    }

    @Override
    public boolean tableauMultipliers(int basicVariable, double[] multipliers) {
        if (state.stale == Stale.FACTORS || state.status[basicVariable] != SimplexState.BASIC) {
            return false;
        }
        inverseRow.setUnit(state.position[basicVariable]);
        state.factor.solveTransposed(inverseRow);
        WorkVector.zero(multipliers, lp.rows);
        for (int k = 0; k < inverseRow.count; k++) {
            int row = inverseRow.indices[k];
            multipliers[row] = inverseRow.values[row] * lp.scale[basicVariable] / lp.scale[lp.columns + row];
        }
        return true;
    }

    @Override
    public boolean changeRows(int[] removed, List<LpRow> added) {
        weights.takeFrom(state);
        state.prepareRowChange();
        if (removed.length > 0) {
            for (int row : removed) {
                crossedBounds -= crossed(lp.columns + row);
            }
            weights.removeRows(removed);
            state.removeRows(removed);
        }
        if (lp.rows + added.size() > lp.rowCapacity) {
            reserveRows(lp.rows + 2 * added.size() + lp.rows / 8 + 32);
        }
        int first = lp.total;
        for (LpRow row : added) {
            state.addRow(row);
            crossedBounds += crossed(lp.total - 1);
        }
        weights.addRows(first);
        driver.prefersPrimal = false;
        lastStatus = LpStatus.FAILED;
        return true;
    }

    private void reserveRows(int capacity) {
        SimplexState before = state;
        boolean isFirstOptimum = driver.isFirstOptimum;
        lp.reserveRows(capacity);
        allocate();
        for (int j = 0; j < lp.total; j++) {
            state.set(j, before.status[j], before.value[j]);
        }
        state.placeAsGiven();
        state.iterations = before.iterations;
        state.work = before.totalWork() + 40L * lp.total;
        driver.isFirstOptimum = isFirstOptimum;
    }

    @Override
    public Optional<RowCombination> proof() {
        if (lastStatus == LpStatus.INFEASIBLE && crossedBounds == 0) {
            return Optional.of(combination(driver.pivoting.row.rho, -driver.farkasSign()));
        }
        boolean bounded = lastStatus == LpStatus.CUTOFF || lastStatus == LpStatus.OPTIMAL;
        return bounded ? Optional.of(combination(state.duals, lp.objectiveScale)) : Optional.empty();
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
        return state.totalWork();
    }
}
