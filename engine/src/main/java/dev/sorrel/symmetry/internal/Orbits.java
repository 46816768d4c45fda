package dev.sorrel.symmetry.internal;

/** The classes of variables that some permutations map to one another. */
final class Orbits {
    /** By variable, 1 + a smaller variable of its class, or 0. */
    private final int[] parent;

    Orbits(int variables) {
        parent = new int[variables];
    }

    /** The least variable of a class. */
    int representative(int variable) {
        int root = variable;
        while (parent[root] > 0) {
            root = parent[root] - 1;
        }
        for (int node = variable; node != root; ) {
            int next = parent[node] - 1;
            parent[node] = root + 1;
            node = next;
        }
        return root;
    }

    void join(Permutation permutation) {
        for (int k = 0; k < permutation.points().length; k++) {
            int first = representative(permutation.points()[k]);
            int second = representative(permutation.images()[k]);
            if (first != second) {
                parent[Math.max(first, second)] = Math.min(first, second) + 1;
            }
        }
    }
}
