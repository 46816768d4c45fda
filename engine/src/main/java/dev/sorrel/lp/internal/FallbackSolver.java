package dev.sorrel.lp.internal;

import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpRow;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.RowCombination;
import dev.sorrel.model.Model;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Gives a small LP on which the first solver fails to a second engine, afresh. */
public final class FallbackSolver implements LpSolver, Resumable, SparseSolution {
    /** The second engine works on a dense tableau, which beyond this size takes minutes and gigabytes. */
    private static final long MAX_CELLS = 10_000_000;

    private final CurrentLp data;
    private final LpSolver first;
    private final ChangingRows rows;
    private final Function<Model, LpSolver> secondEngine;
    private long secondWork;
    private LpSolver answering;
    private long secondIterations;

    public FallbackSolver(Model model, LpSolver first, Function<Model, LpSolver> secondEngine) {
        rows = new ChangingRows(model);
        data = new CurrentLp(model);
        this.first = first;
        this.secondEngine = secondEngine;
        answering = first;
    }

    @Override
    public void setBounds(int variable, double lower, double upper) {
        data.lower[variable] = lower;
        data.upper[variable] = upper;
        first.setBounds(variable, lower, upper);
    }

    @Override
    public void setCost(int variable, double cost) {
        data.cost[variable] = cost;
        first.setCost(variable, cost);
    }

    @Override
    public LpStatus solve(LpLimits limits) {
        return orAfresh(first.solve(limits), limits);
    }

    @Override
    public LpStatus solveFrom(Basis basis, LpLimits limits) {
        return orAfresh(Resumable.solve(first, basis, limits), limits);
    }

    @Override
    public LpStatus solvePrimal(LpLimits limits) {
        return orAfresh(Resumable.solvePrimal(first, limits), limits);
    }

    private LpStatus orAfresh(LpStatus ofFirst, LpLimits limits) {
        answering = first;
        LpStatus status = ofFirst;
        if (status == LpStatus.FAILED && (long) rows.count() * data.cost.length <= MAX_CELLS) {
            answering = secondEngine.apply(data.on(rows.model()).toBuilder().build());
            status = answering.solve(limits);
            secondIterations += answering.iterations();
            secondWork += answering.work();
        }
        return status;
    }

    @Override
    public double objective() {
        return answering.objective();
    }

    @Override
    public double value(int variable) {
        return answering.value(variable);
    }

    @Override
    public double reducedCost(int variable) {
        return answering.reducedCost(variable);
    }

    @Override
    public double activity(int row) {
        return answering.activity(row);
    }

    @Override
    public double dual(int row) {
        return answering.dual(row);
    }

    @Override
    public BasisStatus variableStatus(int variable) {
        return answering.variableStatus(variable);
    }

    @Override
    public BasisStatus rowStatus(int row) {
        return answering.rowStatus(row);
    }

    @Override
    public long iterations() {
        return first.iterations() + secondIterations;
    }

    @Override
    public Basis basis() {
        return answering.basis();
    }

    @Override
    public void restore(Basis basis) {
        first.restore(basis);
    }

    @Override
    public void mark() {
        first.mark();
    }

    @Override
    public void rewind() {
        first.rewind();
    }

    @Override
    public boolean tableauMultipliers(int basicVariable, double[] multipliers) {
        return answering.tableauMultipliers(basicVariable, multipliers);
    }

    @Override
    public boolean changeRows(int[] removed, List<LpRow> added) {
        boolean changed = first.changeRows(removed, added);
        if (changed) {
            rows.change(removed, added);
            answering = first;
        }
        return changed;
    }

    @Override
    public Optional<RowCombination> proof() {
        return answering.proof();
    }

    @Override
    public double bound() {
        return answering.bound();
    }

    @Override
    public long work() {
        return first.work() + secondWork;
    }

    @Override
    public void readVariables(double[] values, double[] reducedCosts) {
        answering.readVariables(values, reducedCosts);
    }

    @Override
    public int readNonzeros(double[] values, double[] reducedCosts, int[] listed) {
        return SparseSolution.read(answering, values, reducedCosts, listed);
    }

    @Override
    public void readRows(int count, double[] activities, double[] duals) {
        answering.readRows(count, activities, duals);
    }
}
