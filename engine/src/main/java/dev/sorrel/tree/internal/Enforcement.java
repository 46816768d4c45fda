package dev.sorrel.tree.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.heuristics.internal.Heuristics;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.relaxation.internal.ObjectiveScale;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.NodeOutcome;
import java.util.Arrays;

/**
 * Decides the nodes that offer no candidate. An LP point that is integral within tolerance settles its node only if it
 * passes the check on the user's model and is as good as the node's bound. Otherwise the node is split, until the
 * integers are fixed and an LP in the continuous variables alone decides.
 */
final class Enforcement {
    private static final int MOST_LP_FAILURES = 100;
    private static final String SOURCE = "lp";

    private final Relaxation relaxation;
    private final Model model;
    private final Domain domain;
    private final Focus focus;
    private final Supervisor supervisor;
    private final Heuristics heuristics;
    private int lpFailures;

    Enforcement(Relaxation relaxation, Focus focus, Supervisor supervisor, Heuristics heuristics) {
        this.relaxation = relaxation;
        this.focus = focus;
        this.supervisor = supervisor;
        this.heuristics = heuristics;
        model = relaxation.model();
        domain = relaxation.domain();
    }

    Step settleIntegral() {
        double[] values = relaxation.point().values;
        double[] rounded = rounded(values);
        Supervisor.Verdict verdict = supervisor.offer(rounded, SOURCE);
        if (focus.isCutOff() || verdict == Supervisor.Verdict.FEASIBLE && meetsBound(rounded)) {
            heuristics.improve(rounded);
            return new Step.Close(NodeOutcome.INTEGRAL);
        }
        if (relaxation.clock().mustStop()) {
            return Step.STOP;
        }
        int variable = mostSuspect(values, rounded);
        return variable >= 0 ? split(variable, values[variable]) : settleFixed(rounded);
    }

    /** A node is never pruned on an LP that failed; a child's LP may go better. */
    Step afterFailedLp() {
        focus.node().lpObjective = Double.NEGATIVE_INFINITY;
        if (++lpFailures > MOST_LP_FAILURES) {
            return new Step.Close(NodeOutcome.UNRESOLVED);
        }
        for (int j : relaxation.integers()) {
            if (!domain.isFixed(j)) {
                double middle = domain.lower(j) / 2 + domain.upper(j) / 2;
                return split(j, Double.isFinite(middle) ? middle : 0);
            }
        }
        double[] point = new double[model.variableCount()];
        Arrays.setAll(point, j -> domain.clamp(j, 0));
        return settleFixed(point);
    }

    private double[] rounded(double[] values) {
        double[] rounded = values.clone();
        for (int j = 0; j < rounded.length; j++) {
            double nearest = Math.rint(values[j]);
            if (model.isInteger(j) || domain.isWhole(j) && Math.abs(nearest - values[j]) < Tolerances.EPSILON) {
                rounded[j] = domain.clamp(j, nearest);
            }
        }
        return rounded;
    }

    private boolean meetsBound(double[] point) {
        return model.objective(point)
                <= focus.node().bound + relaxation.scale().tolerance(ObjectiveScale.magnitude(model, point));
    }

    /** The free integer with most weight in the rows that rounding breaks, else the one rounded most; -1 if none. */
    private int mostSuspect(double[] values, double[] rounded) {
        double[] blame = new double[values.length];
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            double activity = rows.dot(i, rounded);
            if (Math.max(activity - model.rowUpper(i), model.rowLower(i) - activity) > Tolerances.EPSILON) {
                for (int k = rows.start(i); k < rows.end(i); k++) {
                    int j = rows.index(k);
                    blame[j] += Math.abs(rows.value(k)) * (Math.abs(values[j] - rounded[j]) + 1e-15);
                }
            }
        }
        relaxation.clock().spend(3 * relaxation.rows().modelSize());
        int worst = -1;
        for (int j : relaxation.integers()) {
            blame[j] += 1e-20 * (Math.abs(model.cost(j)) + 1e-9) * (Math.abs(values[j] - rounded[j]) + 1e-15);
            worst = !domain.isFixed(j) && (worst < 0 || blame[j] > blame[worst]) ? j : worst;
        }
        return worst;
    }

    private Step split(int variable, double near) {
        double value = Math.max(domain.lower(variable), Math.min(domain.upper(variable) - 1, Math.floor(near)));
        return Math.abs(value) < 1e15 ? new Step.Split(variable, value) : new Step.Close(NodeOutcome.UNRESOLVED);
    }

    private Step settleFixed(double[] point) {
        return switch (supervisor.offerIntegers(point, SOURCE)) {
            case FEASIBLE, REPAIRED -> new Step.Close(NodeOutcome.INTEGRAL);
            case INFEASIBLE -> new Step.Close(NodeOutcome.INFEASIBLE);
            case UNDECIDED -> relaxation.clock().mustStop() ? Step.STOP : new Step.Close(NodeOutcome.UNRESOLVED);
        };
    }
}
