package dev.sorrel.search.internal;

import dev.sorrel.heuristics.internal.Heuristics;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.search.NodeOutcome;

/** Works on the node in hand until it ends, needs a branching decision, or the solve must stop. */
final class NodeEvaluator {
    /** What the tree does next with the node. */
    enum Step {
        CLOSE,
        DECIDE,
        /** The LP gave nothing to branch on, yet the node is not settled: split it at the forced variable. */
        SPLIT,
        STOP
    }

    private static final int MAX_LP_FAILURES = 100;

    /** Set with {@link Step#CLOSE}. */
    NodeOutcome outcome;
    /** Set with {@link Step#SPLIT}. */
    int forcedVariable;

    double forcedValue;
    private final Focus focus;
    private final Relaxation relaxation;
    private final Context context;
    private final Heuristics heuristics;
    private int lpFailures;

    NodeEvaluator(Focus focus, Heuristics heuristics) {
        this.focus = focus;
        this.heuristics = heuristics;
        relaxation = focus.relaxation;
        context = relaxation.context;
    }

    Step evaluate(boolean firstVisit) {
        Step step = null;
        for (boolean first = firstVisit; step == null; first = false) {
            if (!relaxation.domain.propagate()) {
                return close(NodeOutcome.INFEASIBLE);
            }
            LpStatus status = solveLp(first);
            step = switch (status) {
                case OPTIMAL -> afterOptimum(first);
                case INFEASIBLE -> close(NodeOutcome.INFEASIBLE);
                case CUTOFF -> close(NodeOutcome.CUTOFF);
                case STOPPED -> Step.STOP;
                default -> ++lpFailures > MAX_LP_FAILURES ? close(NodeOutcome.UNRESOLVED) : splitBlindly();
            };
        }
        return step;
    }

    private LpStatus solveLp(boolean first) {
        long before = context.lpIterations;
        LpStatus status = focus.solve("lp/nodes");
        context.nodeLpIterations += context.lpIterations - before;
        TreeNode node = focus.node;
        if (first && node.parent != null && status != LpStatus.STOPPED) {
            context.nodes++;
            if (status == LpStatus.OPTIMAL || status == LpStatus.CUTOFF) {
                double gain = relaxation.lp.objective() - node.parent.lpObjective;
                focus.pseudocosts.observe(node.variable, node.value, node.isUp(), gain);
            }
        }
        return status;
    }

    /** Null if the node was tightened so that its LP must be solved again. */
    private Step afterOptimum(boolean first) {
        context.announce(listener -> listener.nodeSolved(focus));
        if (focus.candidateCount() == 0) {
            return settleIntegral();
        }
        if (first && focus.node.parent != null) {
            heuristics.runInTree(focus);
        }
        if (focus.node.dualBound >= relaxation.cutoff()) {
            return close(NodeOutcome.CUTOFF);
        }
        int mark = relaxation.domain.mark();
        ReducedCostFixing.fixLocally(focus);
        relaxation.domain.propagate();
        return relaxation.domain.excludes(relaxation.solution.values, mark) ? null : Step.DECIDE;
    }

    /** The node ends only if a checked solution is as good as its bound: behind a big M, 1e-7 is not 0. */
    private Step settleIntegral() {
        double[] values = relaxation.solution.values;
        LpStatus completion = relaxation.submit(values, "lp");
        double bound = focus.node.dualBound;
        if (context.incumbent.limit() <= bound + 1e-7 * Math.max(1, Math.abs(bound))) {
            heuristics.improve(focus, values);
            return close(NodeOutcome.INTEGRAL);
        }
        if (completion == LpStatus.STOPPED) {
            return Step.STOP;
        }
        Step step = splitAtLargestError(values);
        if (step != null) {
            return step;
        }
        // Every integer is fixed, so the LP for the continuous variables alone decides.
        double[] point = values.clone();
        for (int j : relaxation.integers) {
            point[j] = relaxation.domain.lower(j);
        }
        point = relaxation.problem.postsolve(point);
        completion = context.incumbent.complete(point);
        if (completion == LpStatus.OPTIMAL) {
            context.incumbent.offer(point, "lp");
            return close(NodeOutcome.INTEGRAL);
        }
        if (completion == LpStatus.STOPPED) {
            return Step.STOP;
        }
        return close(completion == LpStatus.INFEASIBLE ? NodeOutcome.INFEASIBLE : NodeOutcome.UNRESOLVED);
    }

    private Step splitAtLargestError(double[] values) {
        int worst = -1;
        double worstError = -1;
        for (int j : relaxation.integers) {
            double error = Math.abs(values[j] - Math.rint(values[j]));
            if (error > worstError && !relaxation.domain.isFixed(j)) {
                worstError = error;
                worst = j;
            }
        }
        return worst < 0 ? null : split(worst, values[worst]);
    }

    /** A node is never pruned on an LP that failed; a child's LP may go better. */
    private Step splitBlindly() {
        focus.node.lpObjective = Double.NEGATIVE_INFINITY;
        for (int j : relaxation.integers) {
            if (!relaxation.domain.isFixed(j)) {
                double middle = relaxation.domain.lower(j) / 2 + relaxation.domain.upper(j) / 2;
                return split(j, Double.isFinite(middle) ? middle : 0);
            }
        }
        return close(NodeOutcome.UNRESOLVED);
    }

    private Step split(int variable, double near) {
        Domain domain = relaxation.domain;
        forcedVariable = variable;
        forcedValue = Math.max(domain.lower(variable), Math.min(domain.upper(variable) - 1, Math.floor(near)));
        return Math.abs(forcedValue) < 1e15 ? Step.SPLIT : close(NodeOutcome.UNRESOLVED);
    }

    private Step close(NodeOutcome how) {
        outcome = how;
        return Step.CLOSE;
    }
}
