package dev.sorrel.nn.internal.gnn.input;

import java.util.SplittableRandom;

/** Seeded random inputs, for trying a device, for benchmarks and for tests. */
public final class RandomGraphs {
    private RandomGraphs() {}

    /** A graph in which each edge is present with the given probability and all features are uniform in ±1. */
    public static InputGraph of(int rows, int variables, double density, int candidates, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Topology topology = new Topology().clear(variables);
        for (int row = 0; row < rows; row++) {
            for (int variable = 0; variable < variables; variable++) {
                if (random.nextDouble() < density) {
                    topology.addEdge(variable, (float) random.nextDouble(-1, 1));
                }
            }
            topology.endRow();
        }
        return on(topology, candidates, random.nextLong());
    }

    /** Random features and candidates on a given topology. */
    public static InputGraph on(Topology topology, int candidates, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int[] chosen = random.ints(0, Math.max(1, topology.variables()))
                .distinct()
                .limit(Math.min(candidates, topology.variables()))
                .toArray();
        return new InputGraph(
                topology,
                uniform(topology.rows() * InputGraph.ROW_FEATURES, random),
                uniform(topology.variables() * InputGraph.VARIABLE_FEATURES, random),
                chosen,
                chosen.length);
    }

    public static float[] uniform(int count, SplittableRandom random) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = (float) random.nextDouble(-1, 1);
        }
        return values;
    }
}
