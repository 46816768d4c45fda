package dev.sorrel.lp.internal;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.model.Sense;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;

/**
 * ojAlgo's simplex behind the LP contract. It re-solves warm while bounds only tighten and is rebuilt otherwise. No
 * claim is taken on trust, and the basis, which ojAlgo does not show, is inferred from values and reduced costs.
 */
public final class OjAlgoSolver implements LpSolver {
    /** An LP with fewer matrix cells is over too soon to be worth another thread. */
    private static final long INLINE_CELLS = 10_000;
    /** ojAlgo does not report iterations; effort limits need some measure, so a solve counts as this many. */
    private static final int NOMINAL_ITERATIONS = 20;

    private record Answer(LpStatus status, CheckedOptimum optimum, OjAlgoRun reusable) {}

    private final CurrentLp lp;
    private OjAlgoRun warm;
    private CheckedOptimum optimum;
    private long iterations;

    public OjAlgoSolver(Model model) {
        if (model.sense() != Sense.MINIMIZE) {
            throw new IllegalArgumentException("an LP engine takes a minimisation model");
        }
        lp = new CurrentLp(model);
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
        if (hasCrossedBounds()) {
            return LpStatus.INFEASIBLE;
        }
        if (limits.stop().getAsBoolean()) {
            return LpStatus.STOPPED;
        }
        iterations += NOMINAL_ITERATIONS;
        OjAlgoRun previous = warm;
        boolean inline = limits == LpLimits.NONE || (long) lp.cost.length * lp.model.rowCount() < INLINE_CELLS;
        Answer answer = inline
                ? answer(previous)
                : Abandonable.call(() -> answer(previous), limits.stop())
                        .orElse(new Answer(LpStatus.STOPPED, null, null));
        warm = answer.reusable();
        optimum = answer.optimum();
        return answer.status();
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
        OjAlgoRun.Setup[] setups = OjAlgoRun.Setup.values();
        int first = previous != null && previous.followBounds() ? -1 : 0;
        for (int k = first; k < setups.length && !Thread.currentThread().isInterrupted(); k++) {
            try {
                OjAlgoRun run = k < 0 ? previous : new OjAlgoRun(lp, setups[k]);
                Optimisation.State claim = run.solve();
                boolean noOptimum = claim == Optimisation.State.INFEASIBLE || claim == Optimisation.State.UNBOUNDED;
                CheckedOptimum checked = noOptimum ? null : run.checkedOptimum();
                if (checked != null) {
                    return new Answer(LpStatus.OPTIMAL, checked, run);
                }
                if (noOptimum && !classified) {
                    classified = true;
                    LpStatus status = OjAlgoProofs.classify(lp);
                    if (status != LpStatus.FAILED) {
                        return new Answer(status, null, null);
                    }
                }
            } catch (IllegalStateException | ArithmeticException | IndexOutOfBoundsException brokeDown) {
                continue;
            }
        }
        return new Answer(LpStatus.FAILED, null, null);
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
    public Basis basis() {
        int n = lp.cost.length;
        return new Basis(n, lp.model.rowCount(), k -> k < n ? variableStatus(k) : rowStatus(k - n));
    }
}
