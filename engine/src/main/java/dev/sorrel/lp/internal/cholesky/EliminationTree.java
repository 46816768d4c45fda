package dev.sorrel.lp.internal.cholesky;

import java.util.Arrays;

/**
 * The elimination tree of a graph under an ordering, in postorder, and the length of each column of the factor. It
 * takes nearly linear time however large the factor is (Gilbert, Ng and Peyton, SIAM Journal on Matrix Analysis 15,
 * 1994), and so tells what a factor would cost before anything is allocated for it.
 */
public final class EliminationTree {
    /** The multiply-adds that dense kernels do in one unit of work. */
    private static final double DENSE_SPEED = 16;

    private static final double WORK_PER_ENTRY = 8;
    private static final double WORK_PER_COLUMN = 60;

    final AdjacencyGraph graph;

    /** The vertex of each column. */
    final int[] order;

    /** The column of each vertex. */
    final int[] position;

    /** Each column's parent, or -1. */
    final int[] parent;

    /** The entries of each column, with the diagonal. */
    final int[] count;

    private long entries;
    private double multiplyAdds;

    EliminationTree(AdjacencyGraph graph, int[] initialOrder, WorkCounter counter) {
        this.graph = graph;
        int size = graph.size();
        order = initialOrder.clone();
        position = new int[size];
        parent = new int[size];
        count = new int[size];
        for (int column = 0; column < size; column++) {
            position[order[column]] = column;
        }
        findParents();
        renumberInPostorder();
        countColumns();
        for (int length : count) {
            entries += length;
            multiplyAdds += 0.5 * length * length;
        }
        counter.spend(6L * graph.entries() + 40L * size);
    }

    public AdjacencyGraph graph() {
        return graph;
    }

    /** The column of the factor that a vertex of the graph becomes. */
    public int position(int vertex) {
        return position[vertex];
    }

    /** The nonzeros of the factor. */
    public long entries() {
        return entries;
    }

    /** The multiply-adds of one factorization. */
    public double multiplyAdds() {
        return multiplyAdds;
    }

    /** The counted work of one factorization. */
    public long factorWork() {
        return (long) (multiplyAdds / DENSE_SPEED + WORK_PER_ENTRY * entries + WORK_PER_COLUMN * order.length);
    }

    /** The counted work of one solve. */
    public long solveWork() {
        return entries + 15L * order.length;
    }

    /** An upper estimate of the memory that the factor needs. */
    public long bytes() {
        return 14 * entries + 250L * order.length;
    }

    private void findParents() {
        int[] ancestor = new int[order.length];
        int[] neighbours = graph.neighbours();
        for (int column = 0; column < order.length; column++) {
            parent[column] = -1;
            ancestor[column] = column;
            for (int k = graph.start()[order[column]], end = graph.start()[order[column] + 1]; k < end; k++) {
                for (int node = position[neighbours[k]]; node < column; ) {
                    int above = ancestor[node];
                    ancestor[node] = column;
                    if (above == node) {
                        parent[node] = column;
                        break;
                    }
                    node = above;
                }
            }
        }
    }

    /** Children keep their order, so the one eliminated last, which is mostly the longest, adjoins its parent. */
    private void renumberInPostorder() {
        int size = order.length;
        int[] subtree = new int[size];
        for (int column = 0; column < size; column++) {
            subtree[column]++;
            if (parent[column] >= 0) {
                subtree[parent[column]] += subtree[column];
            }
        }
        int[] renumbered = new int[size];
        int[] freeBelow = new int[size];
        int freeForRoots = size;
        for (int column = size - 1; column >= 0; column--) {
            if (parent[column] < 0) {
                renumbered[column] = freeForRoots - 1;
                freeForRoots -= subtree[column];
            } else {
                renumbered[column] = freeBelow[parent[column]] - 1;
                freeBelow[parent[column]] -= subtree[column];
            }
            freeBelow[column] = renumbered[column];
        }
        int[] oldParent = parent.clone();
        int[] oldOrder = order.clone();
        for (int column = 0; column < size; column++) {
            order[renumbered[column]] = oldOrder[column];
            position[oldOrder[column]] = renumbered[column];
            parent[renumbered[column]] = oldParent[column] < 0 ? -1 : renumbered[oldParent[column]];
        }
    }

    /** A row's entries form a subtree. Each leaf adds 1 upwards, until it meets the path of the leaf before. */
    private void countColumns() {
        int size = order.length;
        int[] firstDescendant = new int[size];
        int[] set = new int[size];
        Arrays.fill(firstDescendant, -1);
        for (int column = 0; column < size; column++) {
            set[column] = column;
            if (firstDescendant[column] < 0) {
                firstDescendant[column] = column;
                count[column]++;
            }
            if (parent[column] >= 0) {
                count[parent[column]]--;
                if (firstDescendant[parent[column]] < 0) {
                    firstDescendant[parent[column]] = firstDescendant[column];
                }
            }
        }
        int[] lastLeaf = new int[size];
        Arrays.fill(lastLeaf, -1);
        int[] neighbours = graph.neighbours();
        for (int column = 0; column < size; column++) {
            for (int k = graph.start()[order[column]], end = graph.start()[order[column] + 1]; k < end; k++) {
                int row = position[neighbours[k]];
                if (row > column && lastLeaf[row] < firstDescendant[column]) {
                    count[column]++;
                    if (lastLeaf[row] >= 0) {
                        count[root(set, lastLeaf[row])]--;
                    }
                    lastLeaf[row] = column;
                }
            }
            set[column] = parent[column] < 0 ? column : parent[column];
        }
        for (int column = 0; column < size; column++) {
            if (parent[column] >= 0) {
                count[parent[column]] += count[column];
            }
        }
    }

    private static int root(int[] set, int member) {
        int node = member;
        while (set[node] != node) {
            set[node] = set[set[node]];
            node = set[node];
        }
        return node;
    }
}
