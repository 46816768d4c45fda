package dev.sorrel.relaxation.internal;

import dev.sorrel.constraints.internal.Switch;
import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.Trail;
import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.RowCombination;
import dev.sorrel.model.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The LP of the node in focus, within the bounds of a domain. One LP serves the whole search: cuts come and go in
 * place, and probes and dives return to the node when they end. Objective values are without the constant.
 */
public final class Relaxation {
    private final Model model;
    private final Domain domain;
    private final LpRunner runner;
    private final ObjectiveScale scale;
    private final double integrality;
    private final CutPool pool;
    private final LpRows rows;
    private final LpPoint point;
    private final Switches switches;
    private final int[] integers;
    private final IntArrayList costed = new IntArrayList();
    private final double[] scratchCosts;
    private final SparseSum proofTerms;
    private double cutoff = Double.POSITIVE_INFINITY;
    private LpStatus lastStatus = LpStatus.FAILED;
    private boolean marked;
    private int[] priorities = {};

    /** A variable whose bounds in the LP are not the domain's, or -1. */
    private int triedVariable = -1;

    /** The model is minimised and has no constant; the domain is over its variables. */
    public Relaxation(
            Model model,
            List<Switch> switchList,
            Domain domain,
            ObjectiveScale scale,
            double integrality,
            LpRunner runner) {
        this.model = model;
        this.domain = domain;
        this.scale = scale;
        this.integrality = integrality;
        this.runner = runner;
        pool = new CutPool(domain, model.rows().nonzeroCount(), runner.clock());
        rows = new LpRows(model, runner, pool);
        point = new LpPoint(model);
        switches = new Switches(switchList, domain, runner.clock());
        IntArrayList found = new IntArrayList();
        for (int j = 0; j < model.variableCount(); j++) {
            if (model.isInteger(j)) {
                found.add(j);
            }
            if (model.cost(j) != 0) {
                costed.add(j);
            }
            send(j);
        }
        integers = found.toIntArray();
        scratchCosts = new double[model.variableCount()];
        proofTerms = new SparseSum(model.variableCount());
    }

    public Model model() {
        return model;
    }

    public Domain domain() {
        return domain;
    }

    public LpRunner runner() {
        return runner;
    }

    public WorkClock clock() {
        return runner.clock();
    }

    public ObjectiveScale scale() {
        return scale;
    }

    /** Gives each variable a branching priority. */
    public void prioritize(int[] byVariable) {
        priorities = byVariable;
    }

    /** A new array of the fractional variables that have the highest priority. */
    public int[] branchingCandidates() {
        int[] fractional = point.fractional();
        if (priorities.length == 0) {
            return fractional.clone();
        }
        int highest = Arrays.stream(fractional).map(j -> priorities[j]).max().orElse(0);
        return Arrays.stream(fractional).filter(j -> priorities[j] == highest).toArray();
    }

    public CutPool pool() {
        return pool;
    }

    public LpRows rows() {
        return rows;
    }

    public Switches switches() {
        return switches;
    }

    /** The solution of the node's own LP. */
    public LpPoint point() {
        return point;
    }

    /** The integer variables, ascending. Do not change the array. */
    public int[] integers() {
        return integers;
    }

    /** The bound from which an LP is pruned. */
    public double cutoff() {
        return cutoff;
    }

    public void lowerCutoff(double newCutoff) {
        cutoff = Math.min(cutoff, newCutoff);
        domain.guard().cutoffFell(cutoff);
    }

    /**
     * A continuous variable keeps the model's bounds unless it is fixed at one: the rest only adds degeneracy. But what
     * follows from switches is in no row.
     */
    private void send(int j) {
        double lower = domain.lower(j);
        double upper = domain.upper(j);
        if (model.isInteger(j)
                || lower == upper && (domain.isIntegral(j) || lower == model.lower(j) || lower == model.upper(j))) {
            rows.setBounds(j, lower, upper);
        } else if (switches.all().isEmpty()) {
            rows.setBounds(j, model.lower(j), model.upper(j));
        } else {
            rows.setBounds(
                    j, switches.lpBound(2 * j, model.lower(j)), 0 - switches.lpBound(2 * j + 1, -model.upper(j)));
        }
    }

    private void sendBounds() {
        if (triedVariable >= 0) {
            send(triedVariable);
            triedVariable = -1;
        }
        for (int j = domain.takeMoved(); j >= 0; j = domain.takeMoved()) {
            send(j);
        }
    }

    /** Whether a bound that the LP would get, of those changed since the mark, cuts off the node's solution. */
    public boolean isCutOffSince(int mark) {
        Trail trail = domain.trail();
        for (int position = mark; position < trail.size() && !domain.isEmpty(); position++) {
            int j = trail.code(position) >> 1;
            double value = point.values[j];
            if ((model.isInteger(j) || domain.isFixed(j))
                    && Math.abs(domain.clamp(j, value) - value) > Tolerances.FEASIBILITY) {
                return true;
            }
            int code = trail.code(position);
            if (switches.controls(j)
                    && ((code & 1) == 0 ? value : -value) + Tolerances.FEASIBILITY
                            < switches.lpBound(code, (code & 1) == 0 ? model.lower(j) : -model.upper(j))) {
                return true;
            }
        }
        return domain.isEmpty();
    }

    /** Solves the LP within the domain and these limits. An optimum that reaches the cutoff is reported as a cutoff. */
    public LpStatus solve(int iterationLimit, long work) {
        sendBounds();
        return guarded(run(iterationLimit, work));
    }

    private LpStatus guarded(LpStatus status) {
        if (status.prunes()) {
            domain.guard().pruned("the LP");
        } else if (status == LpStatus.OPTIMAL) {
            domain.guard().bounded(rows.solver().bound(), "the LP");
        }
        return status;
    }

    private LpStatus run(int iterationLimit, long work) {
        return noteStatus(runner.solve(rows.solver(), cutoff, iterationLimit, work));
    }

    private LpStatus noteStatus(LpStatus status) {
        lastStatus = status == LpStatus.OPTIMAL && rows.solver().bound() >= cutoff ? LpStatus.CUTOFF : status;
        return lastStatus;
    }

    /** Solves the node's own LP, and keeps its solution as the {@link #point}. */
    public LpStatus solveNode(long work) {
        return keepPoint(solve(Integer.MAX_VALUE, work));
    }

    /** As {@link #solveNode}, for the first LP of a root. */
    public LpStatus solveFirst(FirstLp first, long work) {
        sendBounds();
        return keepPoint(guarded(noteStatus(first.solve(this, work))));
    }

    private LpStatus keepPoint(LpStatus status) {
        marked = false;
        if (status == LpStatus.OPTIMAL) {
            point.read(rows, domain, cutoff, integrality);
            if (!switches.all().isEmpty()) {
                point.markBroken(switches);
            }
            clock().spend(8L * (model.variableCount() + rows.count()));
        }
        return status;
    }

    /** The objective of the last solve, as {@link LpSolver#objective} defines it. */
    public double objective() {
        return rows.solver().objective();
    }

    /** The proven bound of the last solve, which ended with an optimum. */
    public double bound() {
        return rows.solver().bound();
    }

    /** Copies the last optimum, and returns its fractional integers. */
    public int[] readValues(double[] values) {
        rows.solver().readVariables(values, scratchCosts);
        clock().spend(4L * values.length);
        IntArrayList found = new IntArrayList();
        for (int j : integers) {
            if (values[j] != 0 && LpPoint.isFractional(domain.clamp(j, values[j]), integrality)) {
                found.add(j);
            }
        }
        return switches.markBroken(values, found.toIntArray());
    }

    /** A row that every solution below the cutoff satisfies and that the LP just pruned could not; if there is one. */
    public Optional<Inequality> proof() {
        Optional<RowCombination> combination = rows.solver().proof();
        if (combination.isEmpty()) {
            return Optional.empty();
        }
        proofTerms.clear();
        ExactSum side = new ExactSum();
        if (lastStatus == LpStatus.CUTOFF) {
            side.add(cutoff);
            for (int k = 0; k < costed.size(); k++) {
                proofTerms.add(costed.getInt(k), model.cost(costed.getInt(k)));
            }
            clock().spend(5L * costed.size());
        }
        for (int k = 0; k < combination.get().rows().length; k++) {
            int row = combination.get().rows()[k];
            double multiplier = combination.get().multipliers()[k];
            double rowSide = multiplier > 0 ? rows.lower(row) : rows.upper(row);
            if (Double.isFinite(rowSide)) {
                rows.addTo(proofTerms, row, -multiplier);
                side.addProduct(-multiplier, rowSide);
            }
        }
        clock().spend(15L * proofTerms.size());
        return RowCleaner.clean(proofTerms, side, domain, 1e-9);
    }

    /** Enters probing mode, for a probe or a dive; the caller passes the result to {@link #endProbing}. */
    public int beginProbing() {
        if (!marked) {
            // Takes in the fixings since the node's solve, so that each probe or dive need not.
            sendBounds();
            runner.solve(rows.solver(), Double.POSITIVE_INFINITY, 0, Long.MAX_VALUE);
            rows.solver().mark();
            marked = true;
        }
        return domain.mark();
    }

    /** Returns the domain and the LP solver to the node. */
    public void endProbing(int mark) {
        domain.undoTo(mark);
        sendBounds();
        long before = rows.solver().work();
        rows.solver().rewind();
        clock().spend(rows.solver().work() - before);
    }

    /** In probing mode, solves with other bounds on one integer. The domain does not hear of it. */
    public LpStatus solveWith(int variable, double lower, double upper, int iterationLimit) {
        rows.setBounds(variable, lower, upper);
        LpStatus status = run(iterationLimit, Long.MAX_VALUE);
        triedVariable = variable;
        return status;
    }

    /** Must follow any lasting change of the domain. */
    public void domainChanged() {
        marked = false;
    }

    /** Starts the next solve from a basis that was saved at any earlier time, by any worker on this problem. */
    public void restore(SavedBasis basis) {
        marked = false;
        rows.restore(new SavedBasis(basis.basis(), pool.own(basis.cuts())));
    }

    /** Gives the LP the cuts that another worker's has, in their order. */
    public void copyCuts(List<PooledCut> cuts) {
        dropCuts(cut -> true);
        changeCuts(pool.own(cuts), Integer.MAX_VALUE);
    }

    /** Adds cuts, and returns to the pool those that were slack in more than so many solves in succession. */
    public void changeCuts(List<PooledCut> added, int oldestKept) {
        marked = false;
        rows.change(cut -> cut.age > oldestKept, added);
    }

    /** Returns to the pool the cuts that pass the test, slack or not. */
    public void dropCuts(Predicate<PooledCut> leaves) {
        marked = false;
        rows.change(leaves, List.of());
    }

    /** Puts inequalities that hold everywhere straight into the LP. */
    public void addCuts(List<Inequality> cuts, String source) {
        List<PooledCut> added = new ArrayList<>();
        for (Inequality cut : cuts) {
            added.add(cutOf(cut, source));
        }
        changeCuts(added, Integer.MAX_VALUE);
    }

    /** An inequality that holds everywhere, in the form in which it can enter the LP. */
    public PooledCut cutOf(Inequality row, String source) {
        domain.guard().check(row, source);
        return new PooledCut(row, domain);
    }

    /** The rows and nonzeros of the cuts that were slack in more than so many solves in succession. */
    public long idleCutSize(int oldestKept) {
        long size = 0;
        for (PooledCut cut : rows.cuts()) {
            size += cut.age > oldestKept ? 5 + cut.row().size() : 0;
        }
        return size;
    }

    /** As {@link LpSolver#tableauMultipliers}, for the node's LP. */
    public boolean tableauMultipliers(int basicVariable, double[] multipliers) {
        clock().spend(200 + 6L * rows.count());
        return rows.solver().tableauMultipliers(basicVariable, multipliers);
    }
}
