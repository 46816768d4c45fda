package dev.sorrel.tree.internal.branchandbound;

import dev.sorrel.constraints.internal.Switch;
import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.relaxation.internal.ObjectiveScale;
import dev.sorrel.relaxation.internal.Ray;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.environment.SolutionStore;
import dev.sorrel.tree.internal.environment.SubSolver;
import dev.sorrel.tree.internal.environment.Verdict;
import dev.sorrel.tree.internal.focus.FocusNode;
import dev.sorrel.tree.internal.techniques.HeuristicScheduler;
import dev.sorrel.tree.internal.techniques.LazyCuts;
import dev.sorrel.tree.internal.techniques.NodeTechniques;
import dev.sorrel.tree.internal.techniques.SubModel;
import java.util.Arrays;
import java.util.Optional;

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
    private final FocusNode focus;
    private final SolutionStore solutions;
    private final SubSolver subSolver;
    private final HeuristicScheduler heuristics;
    private final LazyCuts lazy;
    private int lpFailures;

    Enforcement(FocusNode focus, NodeTechniques techniques, SearchEnvironment environment) {
        this.focus = focus;
        relaxation = focus.relaxation();
        solutions = environment.solutions();
        subSolver = environment.subSolver();
        heuristics = techniques.heuristics();
        lazy = techniques.lazy();
        model = relaxation.model();
        domain = relaxation.domain();
    }

    NodeStep settleIntegral() {
        double[] values = relaxation.point().values;
        double[] rounded = rounded(values);
        Verdict verdict = solutions.offer(rounded, SOURCE);
        if (focus.isCutOff() || verdict == Verdict.FEASIBLE && meetsBound(rounded)) {
            heuristics.improve(rounded);
            return new NodeStep.Close(NodeOutcome.INTEGRAL);
        }
        if (relaxation.clock().mustStop()) {
            return NodeStep.STOP;
        }
        if (lazy.separate()) {
            return NodeStep.AGAIN;
        }
        int variable = mostSuspect(values, rounded);
        return variable >= 0 ? split(variable, values[variable]) : settleFixed(rounded);
    }

    /** The binaries of sets and semi variables are not the user's, whose point may be a solution whatever they say. */
    boolean acceptsDespiteSwitches() {
        Optional<double[]> rounded = relaxation.point().integralButForSwitches().map(this::rounded);
        return rounded.isPresent()
                && solutions.offerUnchanged(rounded.get(), SOURCE)
                && (focus.isCutOff() || meetsBound(rounded.get()));
    }

    /**
     * A switch that the LP's ray runs past is decided next. If there is none, the ray leads from every solution of the
     * node to ever better ones, and nothing is worth searching any more once there is one.
     */
    NodeStep afterUnboundedLp() {
        Optional<double[]> ray = relaxation.switches().all().isEmpty() ? Optional.empty() : Ray.of(relaxation);
        if (ray.isEmpty()) {
            return relaxation.clock().mustStop() ? NodeStep.STOP : afterFailedLp();
        }
        int binary = -1;
        double steepest = 0;
        for (Switch each : relaxation.switches().all()) {
            double slope = (each.upper() ? 1 : -1) * ray.get()[each.column()];
            if (slope > steepest && !domain.isFixed(each.binary())) {
                steepest = slope;
                binary = each.binary();
            }
        }
        if (binary >= 0) {
            return new NodeStep.Split(binary, 0);
        }
        Verdict verdict = subSolver.findAnyPoint(new SubModel(relaxation).model());
        if (verdict == Verdict.FEASIBLE) {
            relaxation.lowerCutoff(Double.NEGATIVE_INFINITY);
        }
        return closing(verdict);
    }

    /** A node is never pruned on an LP that failed; a child's LP may go better. */
    NodeStep afterFailedLp() {
        focus.node().lpObjective = Double.NEGATIVE_INFINITY;
        if (++lpFailures > MOST_LP_FAILURES) {
            return new NodeStep.Close(NodeOutcome.UNRESOLVED);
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
            if (model.isInteger(j) || domain.isIntegral(j) && Math.abs(nearest - values[j]) < Tolerances.EPSILON) {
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

    private NodeStep split(int variable, double near) {
        double value = Math.max(domain.lower(variable), Math.min(domain.upper(variable) - 1, Math.floor(near)));
        return Math.abs(value) < 1e15
                ? new NodeStep.Split(variable, value)
                : new NodeStep.Close(NodeOutcome.UNRESOLVED);
    }

    private NodeStep settleFixed(double[] point) {
        return closing(solutions.offerIntegers(point, SOURCE));
    }

    private NodeStep closing(Verdict verdict) {
        return switch (verdict) {
            case FEASIBLE, REPAIRED -> new NodeStep.Close(NodeOutcome.INTEGRAL);
            case INFEASIBLE -> new NodeStep.Close(NodeOutcome.INFEASIBLE);
            case UNDECIDED, REJECTED ->
                relaxation.clock().mustStop() ? NodeStep.STOP : new NodeStep.Close(NodeOutcome.UNRESOLVED);
        };
    }
}
