package dev.sorrel.nn.internal.graph;

import dev.sorrel.nn.RowFeature;
import dev.sorrel.nn.VariableFeature;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.input.Topology;
import java.util.Arrays;

/**
 * Reusable buffers for the graph of one node. Its variables and sides, numbered by slot, are a subset of a
 * {@link StaticGraph}'s. Fill it by {@link #begin}, the lists of slots, {@link #fillStatic}, the other features and the
 * candidates, then {@link #finish}.
 */
public final class NodeGraph {
    /** By slot, ascending: the static graph's variable. */
    public int[] variables = {};
    /** By slot, ascending: the static graph's side. */
    public int[] sides = {};
    /** The candidates' slots. */
    public int[] candidates = {};

    public int variableCount;
    public int sideCount;
    public int candidateCount;
    public float[] variableFeatures = {};
    public float[] rowFeatures = {};

    private final InputGraph graph = new InputGraph();
    private final Topology reduced = new Topology();
    private StaticGraph staticGraph;
    private int[] next = {};
    private int[] edgeSlots = {};
    private float[] edgeFeatures = {};

    /** Makes room for any node of this graph, and empties the lists. */
    public void begin(StaticGraph of) {
        staticGraph = of;
        if (variables.length < of.variables()) {
            variables = new int[of.variables()];
            candidates = new int[of.variables()];
            variableFeatures = new float[of.variables() * InputGraph.VARIABLE_FEATURES];
        }
        if (sides.length < of.sides()) {
            sides = new int[of.sides()];
            next = new int[of.sides()];
            rowFeatures = new float[of.sides() * InputGraph.ROW_FEATURES];
        }
        variableCount = 0;
        sideCount = 0;
        candidateCount = 0;
    }

    /** Writes the features that never change, and zeros for all others. */
    public void fillStatic() {
        Arrays.fill(variableFeatures, 0, variableCount * InputGraph.VARIABLE_FEATURES, 0);
        Arrays.fill(rowFeatures, 0, sideCount * InputGraph.ROW_FEATURES, 0);
        for (int slot = 0; slot < variableCount; slot++) {
            int at = slot * InputGraph.VARIABLE_FEATURES;
            variableFeatures[at + VariableFeature.COST.ordinal()] = staticGraph.costs[variables[slot]];
            variableFeatures[at + staticGraph.types[variables[slot]]] = 1;
        }
        for (int slot = 0; slot < sideCount; slot++) {
            rowFeatures[slot * InputGraph.ROW_FEATURES + RowFeature.OBJECTIVE_COSINE.ordinal()] =
                    staticGraph.cosines[sides[slot]];
        }
    }

    /** Finds the edges between the slots. */
    public void finish() {
        boolean all = variableCount == staticGraph.variables() && sideCount == staticGraph.sides();
        graph.set(all ? staticGraph.topology : restrict(), rowFeatures, variableFeatures, candidates, candidateCount);
    }

    /** A live view of these buffers. */
    public InputGraph graph() {
        return graph;
    }

    /** Scatters the kept columns into the places that their sides have in the whole graph, then closes the gaps. */
    private Topology restrict() {
        Topology all = staticGraph.topology;
        if (edgeSlots.length < all.edges()) {
            edgeSlots = new int[all.edges()];
            edgeFeatures = new float[all.edges()];
        }
        for (int side = 0; side < staticGraph.sides(); side++) {
            next[side] = all.rowStart(side);
        }
        for (int slot = 0; slot < variableCount; slot++) {
            int end = staticGraph.columnStart[variables[slot] + 1];
            for (int e = staticGraph.columnStart[variables[slot]]; e < end; e++) {
                int at = next[staticGraph.columnSide[e]]++;
                edgeSlots[at] = slot;
                edgeFeatures[at] = staticGraph.columnFeature[e];
            }
        }
        reduced.clear(variableCount);
        for (int slot = 0; slot < sideCount; slot++) {
            int end = next[sides[slot]];
            for (int e = all.rowStart(sides[slot]); e < end; e++) {
                reduced.addEdge(edgeSlots[e], edgeFeatures[e]);
            }
            reduced.endRow();
        }
        return reduced;
    }
}
