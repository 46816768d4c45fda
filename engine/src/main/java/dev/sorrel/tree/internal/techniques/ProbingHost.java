package dev.sorrel.tree.internal.techniques;

import dev.sorrel.domain.internal.Reason;
import dev.sorrel.heuristics.ProbingMode;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.plugin.internal.PluginRuntime;
import dev.sorrel.tree.internal.focus.FocusNode;
import dev.sorrel.tree.internal.inference.Inference;
import dev.sorrel.tree.internal.propagators.DomainContext;
import java.util.Objects;

/** Lets a heuristic try out bounds at the focus node, and returns the domain and the LP to that node afterwards. */
abstract class ProbingHost extends DomainContext implements ProbingMode {

    private final Inference inference;
    private int nodeMark;
    private boolean probesLp;
    private LpStatus lastLp = LpStatus.FAILED;

    ProbingHost(FocusNode focus, PluginRuntime runtime) {
        super(focus.relaxation(), runtime);
        inference = focus.inference();
    }

    final void noteNode() {
        nodeMark = domain.mark();
        lastLp = LpStatus.FAILED;
    }

    final void returnToNode() {
        if (probesLp) {
            probesLp = false;
            relaxation.endProbing(nodeMark);
        } else if (domain.mark() > nodeMark) {
            domain.undoTo(nodeMark);
        }
    }

    @Override
    public double globalLower(int variable) {
        return domain.globalLower(variable);
    }

    @Override
    public double globalUpper(int variable) {
        return domain.globalUpper(variable);
    }

    @Override
    public int mark() {
        return domain.mark();
    }

    @Override
    public int changedVariable(int position) {
        return domain.trail().code(Objects.checkIndex(position, domain.mark())) >> 1;
    }

    @Override
    public void undoTo(int mark) {
        if (mark < nodeMark) {
            throw misuse("tried to undo a bound of the node itself");
        }
        lastLp = LpStatus.FAILED;
        domain.undoTo(mark);
    }

    @Override
    public void tighten(int variable, boolean upper, double value) {
        lastLp = LpStatus.FAILED;
        domain.tighten(variable, upper, checkedBound(variable, upper, value), Reason.DECISION);
    }

    @Override
    public boolean propagate() {
        return domain.propagate();
    }

    @Override
    public void beginLpProbing() {
        if (!probesLp) {
            if (domain.mark() > nodeMark) {
                throw new IllegalStateException(caller() + " must call beginLpProbing before it changes a bound");
            }
            relaxation.beginProbing();
            probesLp = true;
        }
    }

    @Override
    public LpStatus solveLp(long work) {
        if (!probesLp) {
            throw new IllegalStateException(caller() + " must call beginLpProbing before solveLp");
        }
        if (domain.isEmpty()) {
            return LpStatus.INFEASIBLE;
        }
        lastLp = relaxation.solve(Integer.MAX_VALUE, Math.max(0, work));
        return lastLp;
    }

    @Override
    public int[] readLp(double[] values) {
        if (lastLp != LpStatus.OPTIMAL) {
            throw new IllegalStateException(caller() + " called readLp, but its last LP has no optimum");
        }
        return relaxation.readValues(requirePoint(values));
    }

    @Override
    public void learnFromFailure() {
        if (domain.isEmpty()) {
            inference.learnFromContradiction();
        } else if (lastLp.prunes()) {
            lastLp = LpStatus.FAILED;
            inference.learnFromLp();
        }
    }

    @Override
    public void learnConflict() {
        inference.insistOnContradiction();
    }

    final double[] requirePoint(double[] point) {
        if (point.length != domain.variableCount()) {
            throw misuse(
                    "offered " + point.length + " values for a problem of " + domain.variableCount() + " variables");
        }
        return point;
    }
}
