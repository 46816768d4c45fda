package dev.sorrel.symmetry.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;

/** A model as a graph: a node for each variable and then each row, and an edge for each coefficient. */
final class ModelGraph {
    final Model model;
    final int variables;
    final int nodes;
    private final Domain domain;
    private final double[] scratch;

    /** The domain says which variables are integral. */
    ModelGraph(Model model, Domain domain) {
        this.model = model;
        this.domain = domain;
        variables = model.variableCount();
        nodes = variables + model.rowCount();
        scratch = new double[nodes];
    }

    /** A positive number that equal values share. Sums of these are exact in a double. */
    static int hash(double value, int seed) {
        long mixed = (Double.doubleToLongBits(value + 0.0) + seed) * 0x9e3779b97f4a7c15L;
        return 1 + (int) (((mixed ^ mixed >>> 32) * 0xbf58476d1ce4e5b9L) >>> 35);
    }

    /** Even for a variable and odd for a row; nodes that a symmetry can exchange have the same. */
    double colour(int node) {
        if (node >= variables) {
            return 1 + 2.0 * hash(model.rowLower(node - variables), hash(model.rowUpper(node - variables), 0));
        }
        int kind = (model.isInteger(node) ? 1 : 0) + (domain.isIntegral(node) ? 1 : 0);
        return 2.0 * hash(model.cost(node), hash(model.lower(node), hash(model.upper(node), kind)));
    }

    /** The matrix that holds a node's edges, as its line {@link #line}, with indices less {@link #shift}. */
    SparseMatrix edges(int node) {
        return node < variables ? model.columns() : model.rows();
    }

    int line(int node) {
        return node < variables ? node : node - variables;
    }

    int shift(int node) {
        return node < variables ? variables : 0;
    }

    /** Whether a node has the data of its image, and its edges map to the image's. Hashes play no part in this. */
    boolean preserves(int node, int[] image) {
        int other = image[node];
        SparseMatrix edges = edges(node);
        if (!hasSameData(node, other) || edges.length(line(node)) != edges.length(line(other))) {
            return false;
        }
        for (int k = edges.start(line(other)); k < edges.end(line(other)); k++) {
            scratch[edges.index(k) + shift(node)] = edges.value(k);
        }
        boolean same = true;
        for (int k = edges.start(line(node)); k < edges.end(line(node)); k++) {
            same &= scratch[image[edges.index(k) + shift(node)]] == edges.value(k);
        }
        for (int k = edges.start(line(other)); k < edges.end(line(other)); k++) {
            scratch[edges.index(k) + shift(node)] = 0;
        }
        return same;
    }

    private boolean hasSameData(int a, int b) {
        if (a >= variables || b >= variables) {
            return a >= variables
                    && b >= variables
                    && model.rowLower(line(a)) == model.rowLower(line(b))
                    && model.rowUpper(line(a)) == model.rowUpper(line(b));
        }
        return model.cost(a) == model.cost(b)
                && model.lower(a) == model.lower(b)
                && model.upper(a) == model.upper(b)
                && model.isInteger(a) == model.isInteger(b)
                && domain.isIntegral(a) == domain.isIntegral(b);
    }
}
