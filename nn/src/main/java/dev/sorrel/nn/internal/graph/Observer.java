package dev.sorrel.nn.internal.graph;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.nn.RowFeature;
import dev.sorrel.nn.VariableFeature;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.search.LpSolution;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import java.util.Arrays;

/** Turns the nodes of one search into the bipartite graph of Gasse et al. (2019), reusing its buffers. */
public final class Observer {
    private static final int AGE_OFFSET = 5;

    private final Model model;
    private final boolean reduced;
    private final Sides sides;
    private final StaticGraph staticGraph;
    private final NodeGraph node = new NodeGraph();
    private final int[] slotOf;
    /** By row: the activity of the fixed variables, and the least and greatest activity of the others. */
    private final double[] fixed;

    private final double[] least;
    private final double[] greatest;

    public Observer(Problem problem, GraphOptions options) {
        model = problem.model();
        reduced = options.reduced();
        sides = new Sides(model);
        staticGraph = sides.graph(problem, options);
        slotOf = new int[model.variableCount()];
        fixed = new double[model.rowCount()];
        least = new double[fixed.length];
        greatest = new double[fixed.length];
    }

    public StaticGraph staticGraph() {
        return staticGraph;
    }

    /** The problem's row that a side of the static graph belongs to. */
    public int row(int side) {
        return sides.row[side];
    }

    public boolean isUpper(int side) {
        return sides.sign[side] > 0;
    }

    /** The node's graph, with these candidates in this order. The next call overwrites it. */
    public NodeGraph observe(NodeState state, int[] candidates) {
        node.begin(staticGraph);
        if (reduced) {
            keepWhatMatters(state, candidates);
        } else {
            keepAll();
        }
        node.fillStatic();
        double perLp = 1.0 / (state.lp().lpCount() + AGE_OFFSET);
        describeVariables(state, perLp);
        describeSides(state.lp(), perLp);
        for (int variable : candidates) {
            node.candidates[node.candidateCount++] = slotOf[variable];
        }
        node.finish();
        return node;
    }

    private void keepAll() {
        for (int j = 0; j < slotOf.length; j++) {
            keep(j);
        }
        for (int side = 0; side < sides.count; side++) {
            node.sides[node.sideCount++] = side;
        }
    }

    private void keep(int variable) {
        slotOf[variable] = node.variableCount;
        node.variables[node.variableCount++] = variable;
    }

    private void keepWhatMatters(NodeState state, int[] candidates) {
        Arrays.fill(fixed, 0);
        Arrays.fill(least, 0);
        Arrays.fill(greatest, 0);
        SparseMatrix columns = model.columns();
        int nextCandidate = 0;
        for (int j = 0; j < slotOf.length; j++) {
            double lower = state.lower(j);
            double upper = state.upper(j);
            boolean candidate = nextCandidate < candidates.length && candidates[nextCandidate] == j;
            if (lower < upper || candidate) {
                nextCandidate += candidate ? 1 : 0;
                keep(j);
                for (int k = columns.start(j), end = columns.end(j); k < end; k++) {
                    double a = columns.value(k);
                    least[columns.index(k)] += a * (a > 0 ? lower : upper);
                    greatest[columns.index(k)] += a * (a > 0 ? upper : lower);
                }
            } else if (lower != 0) {
                for (int k = columns.start(j), end = columns.end(j); k < end; k++) {
                    fixed[columns.index(k)] += columns.value(k) * lower;
                }
            }
        }
        for (int side = 0; side < sides.count; side++) {
            int row = sides.row[side];
            double most = isUpper(side) ? fixed[row] + greatest[row] : -(fixed[row] + least[row]);
            if (most > sides.bound[side] + Tolerances.FEASIBILITY) {
                node.sides[node.sideCount++] = side;
            }
        }
    }

    private void describeVariables(NodeState state, double perLp) {
        LpSolution lp = state.lp();
        Basis basis = lp.basis();
        for (int slot = 0; slot < node.variableCount; slot++) {
            int j = node.variables[slot];
            double value = lp.value(j);
            double lower = state.lower(j);
            double upper = state.upper(j);
            boolean integral = !model.isInteger(j) || Tolerances.isIntegral(value);
            set(slot, VariableFeature.HAS_LOWER_BOUND, lower > Double.NEGATIVE_INFINITY ? 1 : 0);
            set(slot, VariableFeature.HAS_UPPER_BOUND, upper < Double.POSITIVE_INFINITY ? 1 : 0);
            set(slot, VariableFeature.REDUCED_COST, lp.reducedCost(j) * sides.inverseCostNorm);
            set(slot, VariableFeature.VALUE, value);
            set(slot, VariableFeature.FRACTION, integral ? 0 : value - Math.floor(value));
            set(slot, VariableFeature.AT_LOWER_BOUND, meets(value, lower));
            set(slot, VariableFeature.AT_UPPER_BOUND, meets(value, upper));
            set(slot, VariableFeature.AGE, lp.variableAge(j) * perLp);
            set(slot, VariableFeature.INCUMBENT_VALUE, state.incumbentValue(j));
            set(slot, VariableFeature.MEAN_SOLUTION_VALUE, state.meanSolutionValue(j));
            set(slot, feature(basis.variable(j)), 1);
        }
    }

    private static VariableFeature feature(BasisStatus status) {
        return switch (status) {
            case LOWER -> VariableFeature.BASIS_LOWER;
            case BASIC -> VariableFeature.BASIS_BASIC;
            case UPPER -> VariableFeature.BASIS_UPPER;
            case ZERO -> VariableFeature.BASIS_ZERO;
        };
    }

    private void describeSides(LpSolution lp, double perLp) {
        for (int slot = 0; slot < node.sideCount; slot++) {
            int side = node.sides[slot];
            int row = sides.row[side];
            double sign = sides.sign[side];
            set(slot, RowFeature.BIAS, (sides.bound[side] - sign * fixed[row]) * sides.inverseNorm[side]);
            set(slot, RowFeature.IS_TIGHT, meets(sign * lp.activity(row), sides.bound[side]));
            set(slot, RowFeature.DUAL_VALUE, sign * lp.dual(row) * sides.inverseNorm[side] * sides.inverseCostNorm);
            set(slot, RowFeature.AGE, lp.rowAge(row) * perLp);
        }
    }

    private static double meets(double value, double bound) {
        return Math.abs(value - bound) <= Tolerances.feasibilitySlack(value, 0) ? 1 : 0;
    }

    private void set(int slot, VariableFeature feature, double value) {
        node.variableFeatures[slot * InputGraph.VARIABLE_FEATURES + feature.ordinal()] = (float) value;
    }

    private void set(int slot, RowFeature feature, double value) {
        node.rowFeatures[slot * InputGraph.ROW_FEATURES + feature.ordinal()] = (float) value;
    }
}
