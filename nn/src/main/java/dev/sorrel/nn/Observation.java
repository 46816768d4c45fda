package dev.sorrel.nn;

import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.input.Topology;
import dev.sorrel.nn.internal.graph.NodeGraph;
import dev.sorrel.nn.internal.graph.Observer;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A node as a bipartite graph of variables and rows, the state that policies read. It is a copy, and may be kept.
 *
 * <p>Variables and rows are numbered from 0 within the observation. They are those of the presolved problem with its
 * root cuts, and each finite side of a row is a row here. Presolve may have shifted or scaled them; names and original
 * indices lead back to the model that was given.
 */
public final class Observation {
    /**
     * A coefficient.
     *
     * @param row its row in the observation
     * @param variable its variable in the observation
     * @param value the coefficient in the form a·x ≤ b, over the norm of its row
     */
    public record Edge(int row, int variable, float value) {}

    private final Problem problem;
    private final Node node;
    private final InputGraph graph;
    private final int[] variables;
    private final int[] rows;
    private final boolean[] upper;

    Observation(NodeState state, Observer observer) {
        NodeGraph seen = observer.observe(state, state.candidates());
        problem = state.problem();
        node = state.node();
        graph = seen.graph().copy();
        variables = Arrays.copyOf(seen.variables, seen.variableCount);
        rows = new int[seen.sideCount];
        upper = new boolean[rows.length];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = observer.row(seen.sides[row]);
            upper[row] = observer.isUpper(seen.sides[row]);
        }
    }

    /** The node's place in the tree. */
    public Node node() {
        return node;
    }

    /** A new array of the variables that may be branched on, ascending. */
    public int[] candidates() {
        return graph.candidates().clone();
    }

    /** The number of variables. */
    public int variableCount() {
        return variables.length;
    }

    /** The number of rows. */
    public int rowCount() {
        return rows.length;
    }

    /** One feature of a variable. */
    public float feature(int variable, VariableFeature feature) {
        return graph.variableFeatures()[
                Objects.checkIndex(variable, variables.length) * InputGraph.VARIABLE_FEATURES + feature.ordinal()];
    }

    /** One feature of a row. */
    public float feature(int row, RowFeature feature) {
        return graph.rowFeatures()[Objects.checkIndex(row, rows.length) * InputGraph.ROW_FEATURES + feature.ordinal()];
    }

    /** A new array of all variables' features, one variable after another in the order of {@link VariableFeature}. */
    public float[] variableFeatures() {
        return graph.variableFeatures().clone();
    }

    /** A new array of all rows' features, one row after another in the order of {@link RowFeature}. */
    public float[] rowFeatures() {
        return graph.rowFeatures().clone();
    }

    /** A new list of the edges, by row and then by variable. */
    public List<Edge> edges() {
        Topology topology = graph.topology();
        List<Edge> edges = new ArrayList<>(topology.edges());
        for (int row = 0; row < rows.length; row++) {
            for (int e = topology.rowStart(row); e < topology.rowStart(row + 1); e++) {
                edges.add(new Edge(row, topology.variable(e), topology.feature(e)));
            }
        }
        return edges;
    }

    /** The index, in the model that was given, of the variable that this one came from. */
    public int originalVariable(int variable) {
        return problem.originalVariable(variables[variable]);
    }

    /** That variable's name. */
    public String variableName(int variable) {
        return problem.original().variableName(originalVariable(variable));
    }

    /** The index, in the model that was given, of the row that this one came from; empty if the solver made it. */
    public OptionalInt originalRow(int row) {
        int original = problem.originalRow(rows[row]);
        return original < 0 ? OptionalInt.empty() : OptionalInt.of(original);
    }

    /** That row's name; empty for a cut or a row that presolve made. */
    public Optional<String> rowName(int row) {
        return originalRow(row).stream().mapToObj(problem.original()::rowName).findFirst();
    }

    /** Whether this is the upper side of its presolved row, and not the lower side with its signs reversed. */
    public boolean isUpperSide(int row) {
        return upper[row];
    }

    int problemVariable(int variable) {
        return variables[variable];
    }
}
