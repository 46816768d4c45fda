package dev.sorrel.lp.internal.ojalgo;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpRow;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.RowCombination;
import dev.sorrel.lp.internal.ChangingRows;
import dev.sorrel.lp.internal.CurrentLp;
import dev.sorrel.model.Model;
import dev.sorrel.model.Sense;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;

/**
 * ojAlgo's simplex behind the LP contract. It re-solves warm while bounds only tighten and is rebuilt otherwise. No
 * claim is taken on trust, and the basis, which ojAlgo does not show, is inferred from values and reduced costs.
 */
public final class OjAlgoSolver implements LpSolver {
    /** An LP with fewer matrix cells is over too soon to be worth another thread. */
    private static final long INLINE_CELLS = 10_000;
    /** ojAlgo does not report iterations. A warm solve counts as this many, and a cold one as two more for each row. */
    private static final int WARM_ITERATIONS = 20;
    /** An iteration updates the whole tableau, or on a large LP costs about so many passes over the matrix. */
    private static final int MATRIX_PASSES = 50;

    private record Answer(LpStatus status, CheckedOptimum optimum, OjAlgoRun reusable, double[] duals, int coldSolves) {
        static Answer none(LpStatus status, int coldSolves) {
            return new Answer(status, null, null, new double[0], coldSolves);
        }
    }

    private final ChangingRows rows;
    private CurrentLp lp;
    private double[] provingDuals = {};
    private OjAlgoRun warm;
    private CheckedOptimum optimum;
    private long iterations;
    private long work;

    public OjAlgoSolver(Model model) {
        if (model.sense() != Sense.MINIMIZE) {
            throw new IllegalArgumentException("an LP engine takes a minimisation model");
        }
        lp = new CurrentLp(model);
        rows = new ChangingRows(model);
    }

    @Override
    public void setBounds(int variable, double lower, double upper) {
        lp.lower[variable] = lower;
        lp.upper[variable] = upper;
    }

    @Override
    public void setCost(int variable, double cost) {
        lp.cost[variable] = cost;
        warm = null;
    }

    @Override
    public LpStatus solve(LpLimits limits) {
        provingDuals = new double[0];
        if (hasCrossedBounds()) {
            return LpStatus.INFEASIBLE;
        }
        if (limits.stop().getAsBoolean()) {
            return LpStatus.STOPPED;
        }
        OjAlgoRun previous = warm;
        boolean inline = limits == LpLimits.NONE || (long) lp.cost.length * lp.model.rowCount() < INLINE_CELLS;
        Answer answer = inline
                ? answer(previous)
                : BackgroundCall.call(() -> answer(previous), limits.stop()).orElse(Answer.none(LpStatus.STOPPED, 1));
        count(answer.coldSolves());
        provingDuals = answer.duals();
        warm = answer.reusable();
        optimum = answer.optimum();
        return answer.status();
    }

    private void count(int coldSolves) {
        long rowCount = lp.model.rowCount();
        long columnCount = lp.cost.length;
        long estimate = WARM_ITERATIONS + 2 * coldSolves * Math.min(rowCount, columnCount);
        long size = lp.model.rows().nonzeroCount() + rowCount + columnCount;
        iterations += estimate;
        work += 50 * size + estimate * Math.min(rowCount * (rowCount + columnCount), MATRIX_PASSES * size);
    }

    private boolean hasCrossedBounds() {
        return IntStream.range(0, lp.cost.length).anyMatch(j -> crossed(lp.lower[j], lp.upper[j]))
                || IntStream.range(0, lp.model.rowCount())
                        .anyMatch(i -> crossed(lp.model.rowLower(i), lp.model.rowUpper(i)));
    }

    private static boolean crossed(double lower, double upper) {
        return lower > upper || lower == Double.POSITIVE_INFINITY || upper == Double.NEGATIVE_INFINITY;
    }

    private Answer answer(OjAlgoRun previous) {
        boolean classified = false;
        int coldSolves = 0;
        OjAlgoRun.Setup[] setups = OjAlgoRun.Setup.values();
        int first = previous != null && previous.followBounds() ? -1 : 0;
        for (int k = first; k < setups.length && !Thread.currentThread().isInterrupted(); k++) {
            coldSolves += k < 0 ? 0 : 1;
            try {
                OjAlgoRun run = k < 0 ? previous : new OjAlgoRun(lp, setups[k]);
                Optimisation.State claim = run.solve();
                boolean noOptimum = claim == Optimisation.State.INFEASIBLE || claim == Optimisation.State.UNBOUNDED;
                CheckedOptimum checked = noOptimum ? null : run.checkedOptimum();
                if (checked != null) {
                    return new Answer(LpStatus.OPTIMAL, checked, run, checked.duals(), coldSolves);
                }
                if (noOptimum && !classified) {
                    classified = true;
                    coldSolves++;
                    OjAlgoProofs.Verdict verdict = OjAlgoProofs.classify(lp);
                    if (verdict.status() != LpStatus.FAILED) {
                        return new Answer(verdict.status(), null, null, verdict.duals(), coldSolves);
                    }
                }
            } catch (IllegalStateException | ArithmeticException | IndexOutOfBoundsException brokeDown) {
                continue;
            }
        }
        return Answer.none(LpStatus.FAILED, coldSolves);
    }

    @Override
    public double objective() {
        return optimum.objective();
    }

    @Override
    public double value(int variable) {
        return optimum.values()[variable];
    }

    @Override
    public double reducedCost(int variable) {
        return optimum.reducedCosts()[variable];
    }

    @Override
    public double activity(int row) {
        return optimum.activities()[row];
    }

    @Override
    public double dual(int row) {
        return optimum.duals()[row];
    }

    @Override
    public BasisStatus variableStatus(int variable) {
        return infer(value(variable), lp.lower[variable], lp.upper[variable], reducedCost(variable));
    }

    @Override
    public BasisStatus rowStatus(int row) {
        return infer(activity(row), lp.model.rowLower(row), lp.model.rowUpper(row), dual(row));
    }

    private static BasisStatus infer(double value, double lower, double upper, double multiplier) {
        boolean atLower = value <= lower + Tolerances.FEASIBILITY;
        boolean atUpper = value >= upper - Tolerances.FEASIBILITY;
        if (atUpper && (!atLower || multiplier < 0)) {
            return BasisStatus.UPPER;
        }
        return atLower ? BasisStatus.LOWER : BasisStatus.BASIC;
    }

    @Override
    public long iterations() {
        return iterations;
    }

    @Override
    public long work() {
        return work;
    }

    @Override
    public Basis basis() {
        int n = lp.cost.length;
        return new Basis(n, lp.model.rowCount(), k -> k < n ? variableStatus(k) : rowStatus(k - n));
    }

    @Override
    public boolean changeRows(int[] removed, List<LpRow> added) {
        rows.change(removed, added);
        lp = lp.on(rows.model());
        warm = null;
        return true;
    }

    @Override
    public Optional<RowCombination> proof() {
        double[] duals = provingDuals;
        int[] used = IntStream.range(0, duals.length).filter(i -> duals[i] != 0).toArray();
        double[] multipliers = Arrays.stream(used).mapToDouble(i -> duals[i]).toArray();
        return duals.length == 0 ? Optional.empty() : Optional.of(new RowCombination(used, multipliers));
    }

    @Override
    public double bound() {
        return optimum.bound();
    }
}
