package dev.sorrel.nn.internal.gnn.input;

import java.util.Arrays;
import java.util.Objects;

/**
 * One input of the network: a topology, row-major features of its rows and variables, and the distinct variables at
 * which outputs are wanted. The arrays are not copied and may be longer than the part in use.
 */
public final class InputGraph {
    public static final int ROW_FEATURES = 5;
    public static final int VARIABLE_FEATURES = 19;

    private Topology topology;
    private float[] rowFeatures;
    private float[] variableFeatures;
    private int[] candidates;
    private int candidateCount;

    /** An empty graph, to be {@linkplain #set set} later. */
    public InputGraph() {
        this(new Topology(), new float[0], new float[0], new int[0], 0);
    }

    public InputGraph(
            Topology topology, float[] rowFeatures, float[] variableFeatures, int[] candidates, int candidateCount) {
        set(topology, rowFeatures, variableFeatures, candidates, candidateCount);
    }

    /** Points this graph at other data, without allocating. */
    public InputGraph set(Topology edges, float[] ofRows, float[] ofVariables, int[] wanted, int count) {
        require(ofRows.length, (long) edges.rows() * ROW_FEATURES, "row features");
        require(ofVariables.length, (long) edges.variables() * VARIABLE_FEATURES, "variable features");
        require(wanted.length, count, "candidates");
        topology = edges;
        rowFeatures = ofRows;
        variableFeatures = ofVariables;
        candidates = wanted;
        candidateCount = count;
        return this;
    }

    private static void require(int length, long needed, String what) {
        if (needed < 0 || length < needed) {
            throw new IllegalArgumentException("the graph needs " + needed + " " + what + " but has " + length);
        }
    }

    /** A view with only the candidate at this position, which costs only that candidate's neighbourhood. */
    public InputGraph withCandidate(int position) {
        int[] one = {candidates[Objects.checkIndex(position, candidateCount)]};
        return new InputGraph(topology, rowFeatures, variableFeatures, one, 1);
    }

    /** The same for the candidates at these positions. */
    public InputGraph withCandidates(int[] positions) {
        int[] some = Arrays.stream(positions)
                .map(at -> candidates[Objects.checkIndex(at, candidateCount)])
                .toArray();
        return new InputGraph(topology, rowFeatures, variableFeatures, some, some.length);
    }

    /** A copy that shares nothing with this graph. */
    public InputGraph copy() {
        return new InputGraph(
                topology.copy(),
                Arrays.copyOf(rowFeatures, topology.rows() * ROW_FEATURES),
                Arrays.copyOf(variableFeatures, topology.variables() * VARIABLE_FEATURES),
                Arrays.copyOf(candidates, candidateCount),
                candidateCount);
    }

    public Topology topology() {
        return topology;
    }

    public float[] rowFeatures() {
        return rowFeatures;
    }

    public float[] variableFeatures() {
        return variableFeatures;
    }

    public int[] candidates() {
        return candidates;
    }

    public int candidateCount() {
        return candidateCount;
    }
}
