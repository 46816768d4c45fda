package dev.sorrel.nn.internal.graph;

import dev.sorrel.nn.internal.gnn.input.Topology;

/** What all nodes of one search share: the edges between variables and sides, and the features that never change. */
public final class StaticGraph {
    /** By variable: {@link VariableFeature#COST}. */
    public final float[] costs;
    /** By variable: the index of the one type feature that is 1. */
    public final byte[] types;
    /** By side: {@link RowFeature#OBJECTIVE_COSINE}. */
    public final float[] cosines;

    public final Topology topology;

    /** The edges by variable, from which a reduced graph is built in time proportional to what is left. */
    final int[] columnStart;

    final int[] columnSide;
    final float[] columnFeature;
    private final boolean reduced;

    public StaticGraph(float[] costs, byte[] types, float[] cosines, Topology topology, boolean reduced) {
        this.costs = costs;
        this.types = types;
        this.reduced = reduced;
        this.cosines = cosines;
        this.topology = reduced ? topology : topology.indexColumns();
        columnStart = new int[costs.length + 2];
        columnSide = new int[reduced ? topology.edges() : 0];
        columnFeature = new float[columnSide.length];
        if (reduced) {
            transpose();
        }
    }

    private void transpose() {
        for (int e = 0; e < topology.edges(); e++) {
            columnStart[topology.variable(e) + 2]++;
        }
        for (int j = 0; j < costs.length; j++) {
            columnStart[j + 2] += columnStart[j + 1];
        }
        for (int side = 0; side < cosines.length; side++) {
            for (int e = topology.rowStart(side); e < topology.rowStart(side + 1); e++) {
                int at = columnStart[topology.variable(e) + 1]++;
                columnSide[at] = side;
                columnFeature[at] = topology.feature(e);
            }
        }
    }

    public int variables() {
        return costs.length;
    }

    public int sides() {
        return cosines.length;
    }

    /** Whether a node's graph can have this many variables and sides. */
    public boolean admits(int variableCount, int sideCount) {
        return reduced || variableCount == variables() && sideCount == sides();
    }

    /** About how much heap this takes. */
    public long bytes() {
        return 20L * topology.edges() + 16L * (variables() + sides());
    }
}
