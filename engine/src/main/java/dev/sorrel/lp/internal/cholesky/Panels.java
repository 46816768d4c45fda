package dev.sorrel.lp.internal.cholesky;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The layout of a supernodal factor. A supernode is a run of columns with the same rows below it, or nearly so, and a
 * panel is a part of one that is narrow enough for the cache. A panel is a dense matrix stored by columns, and its rows
 * begin with its own columns.
 */
final class Panels {
    static final int MAX_WIDTH = 128;

    final int count;

    /** Each panel's first column, and the number of columns at the end. */
    final int[] firstColumn;

    final int[] height;

    /** Where each panel's rows begin in {@link #rows}. The panels of one supernode share a list. */
    final int[] rowStart;

    final int[] rows;

    /** Where each panel's entries begin, and their number at the end. */
    final int[] valueStart;

    /** Where each panel's updates begin in the two arrays below. Sources ascend, which fixes the order of all sums. */
    final int[] updateStart;

    final int[] updateSource;

    /** The first of the source's rows that is a column of the updated panel, counted from the source's top. */
    final int[] updateOffset;

    final int tallest;
    private final int[] panelOfColumn;

    Panels(EliminationTree tree) {
        int[] supernodes = findSupernodes(tree);
        int[] listStart = new int[supernodes.length];
        int panels = 0;
        for (int s = 0; s + 1 < supernodes.length; s++) {
            int width = supernodes[s + 1] - supernodes[s];
            listStart[s + 1] = listStart[s] + width + tree.count[supernodes[s + 1] - 1] - 1;
            panels += (width + MAX_WIDTH - 1) / MAX_WIDTH;
        }
        count = panels;
        rows = listRows(tree, supernodes, listStart);
        firstColumn = new int[count + 1];
        height = new int[count];
        rowStart = new int[count];
        valueStart = new int[count + 1];
        panelOfColumn = new int[tree.order.length];
        int most = 0;
        for (int s = 0, panel = 0; s + 1 < supernodes.length; s++) {
            for (int first = supernodes[s]; first < supernodes[s + 1]; first += MAX_WIDTH, panel++) {
                firstColumn[panel + 1] = Math.min(first + MAX_WIDTH, supernodes[s + 1]);
                rowStart[panel] = listStart[s] + first - supernodes[s];
                height[panel] = listStart[s + 1] - rowStart[panel];
                valueStart[panel + 1] = Math.addExact(valueStart[panel], height[panel] * width(panel));
                Arrays.fill(panelOfColumn, first, firstColumn[panel + 1], panel);
                most = Math.max(most, height[panel]);
            }
        }
        tallest = most;
        updateStart = new int[count + 2];
        countUpdates();
        updateSource = new int[updateStart[count + 1]];
        updateOffset = new int[updateSource.length];
        listUpdates();
    }

    int width(int panel) {
        return firstColumn[panel + 1] - firstColumn[panel];
    }

    /** The first panel that this one updates, or -1. */
    int parent(int panel) {
        return height[panel] == width(panel) ? -1 : panelOfColumn[rows[rowStart[panel] + width(panel)]];
    }

    /** The first column of each supernode, and the number of columns at the end. */
    private static int[] findSupernodes(EliminationTree tree) {
        int size = tree.order.length;
        IntArrayList firsts = new IntArrayList();
        long nonzeros = 0;
        for (int column = 0, first = 0; column < size; ) {
            int end = column + 1;
            long own = tree.count[column];
            while (end < size && tree.parent[end - 1] == end && tree.count[end - 1] == tree.count[end] + 1) {
                own += tree.count[end++];
            }
            long width = end - first;
            long stored = width * (width - 1) / 2 + width * tree.count[end - 1];
            if (column == 0 || tree.parent[column - 1] != column || !mayMerge(width, stored, nonzeros + own)) {
                first = column;
                firsts.add(first);
                nonzeros = 0;
            }
            nonzeros += own;
            column = end;
        }
        firsts.add(size);
        return firsts.toIntArray();
    }

    /** Stored zeros cost less than the many small updates that narrow supernodes would make. */
    private static boolean mayMerge(long width, long stored, long nonzeros) {
        return stored - nonzeros <= stored * (width <= 4 ? 0.3 : width <= 16 ? 0.2 : width <= 48 ? 0.1 : 0.03);
    }

    /** Each row is entered in the supernodes on the paths up from its entries, so that every list ascends. */
    private static int[] listRows(EliminationTree tree, int[] supernodes, int[] listStart) {
        int[] supernodeOf = new int[tree.order.length];
        for (int s = 0; s + 1 < supernodes.length; s++) {
            Arrays.fill(supernodeOf, supernodes[s], supernodes[s + 1], s);
        }
        int[] lists = new int[listStart[listStart.length - 1]];
        int[] next = listStart.clone();
        int[] lastRow = new int[supernodes.length];
        int[] start = tree.graph.start();
        int[] neighbours = tree.graph.neighbours();
        for (int row = 0; row < supernodeOf.length; row++) {
            lists[next[supernodeOf[row]]++] = row;
            lastRow[supernodeOf[row]] = row;
            for (int k = start[tree.order[row]], end = start[tree.order[row] + 1]; k < end; k++) {
                int column = tree.position[neighbours[k]];
                while (column < row && lastRow[supernodeOf[column]] != row) {
                    int s = supernodeOf[column];
                    lastRow[s] = row;
                    lists[next[s]++] = row;
                    column = tree.parent[supernodes[s + 1] - 1];
                }
            }
        }
        return lists;
    }

    private void countUpdates() {
        for (int source = 0; source < count; source++) {
            for (int k = width(source), last = source; k < height[source]; k++) {
                int target = panelOfColumn[rows[rowStart[source] + k]];
                updateStart[target + 2] += target == last ? 0 : 1;
                last = target;
            }
        }
        for (int panel = 0; panel < count; panel++) {
            updateStart[panel + 2] += updateStart[panel + 1];
        }
    }

    private void listUpdates() {
        for (int source = 0; source < count; source++) {
            for (int k = width(source), last = source; k < height[source]; k++) {
                int target = panelOfColumn[rows[rowStart[source] + k]];
                if (target != last) {
                    updateSource[updateStart[target + 1]] = source;
                    updateOffset[updateStart[target + 1]++] = k;
                }
                last = target;
            }
        }
    }
}
