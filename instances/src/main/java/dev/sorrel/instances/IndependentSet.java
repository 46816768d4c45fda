package dev.sorrel.instances;

import dev.sorrel.model.ModelBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Maximum independent set in a Barabási–Albert graph, with a row for each clique of a greedy partition and for each
 * edge between two cliques.
 */
record IndependentSet(int nodes, int affinity) implements Generator {
    @Override
    public void generate(ModelBuilder builder, RandomSource random) {
        builder.maximize();
        for (int node = 0; node < nodes; node++) {
            builder.addVariable("x_" + node, 0, 1, 1, true);
        }
        BitSet[] neighbours = preferentialAttachment(random);
        int[] cliqueOf = addCliqueRows(builder, neighbours);
        for (int node = 0; node < nodes; node++) {
            BitSet adjacent = neighbours[node];
            for (int other = adjacent.nextSetBit(node); other >= 0; other = adjacent.nextSetBit(other + 1)) {
                if (cliqueOf[node] != cliqueOf[other]) {
                    int row = builder.addRow("edge_" + node + "_" + other, Double.NEGATIVE_INFINITY, 1);
                    builder.addTerm(row, node, 1).addTerm(row, other, 1);
                }
            }
        }
    }

    private BitSet[] preferentialAttachment(RandomSource random) {
        BitSet[] neighbours = new BitSet[nodes];
        Arrays.setAll(neighbours, node -> new BitSet());
        // A node is listed once for each of its edges, so a uniform draw is in proportion to degree.
        IntArrayList endpoints = new IntArrayList();
        for (int node = affinity; node < nodes; node++) {
            BitSet chosen = neighbours[node];
            if (node == affinity) {
                chosen.set(0, affinity);
            }
            while (chosen.cardinality() < affinity) {
                chosen.set(endpoints.getInt(random.below(endpoints.size())));
            }
            for (int other = chosen.nextSetBit(0); other >= 0; other = chosen.nextSetBit(other + 1)) {
                neighbours[other].set(node);
                endpoints.add(node);
                endpoints.add(other);
            }
        }
        return neighbours;
    }

    /** Partitions the nodes by falling degree and returns each node's row. */
    private int[] addCliqueRows(ModelBuilder builder, BitSet[] neighbours) {
        List<Integer> byDegree = IntStream.range(0, nodes)
                .boxed()
                .sorted(Comparator.comparingInt(node -> -neighbours[node].cardinality()))
                .toList();
        int[] cliqueOf = new int[nodes];
        Arrays.fill(cliqueOf, -1);
        for (int centre : byDegree) {
            if (cliqueOf[centre] >= 0) {
                continue;
            }
            int row = builder.addRow("clique_" + builder.rowCount(), Double.NEGATIVE_INFINITY, 1);
            BitSet adjacentToAll = (BitSet) neighbours[centre].clone();
            for (int node : byDegree) {
                if (node == centre || (cliqueOf[node] < 0 && adjacentToAll.get(node))) {
                    cliqueOf[node] = row;
                    builder.addTerm(row, node, 1);
                    adjacentToAll.and(neighbours[node]);
                }
            }
        }
        return cliqueOf;
    }
}
