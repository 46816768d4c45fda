package dev.sorrel.symmetry.internal;

import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * An ordered partition of a graph's nodes, kept equitable: the nodes of a cell have the same edges into every other
 * cell (McKay and Piperno, Journal of Symbolic Computation 60, 2014). A cell is named by its first position.
 */
final class Partition {
    final int[] elements;
    final int[] cellOf;
    final int[] cellEnd;

    private final ModelGraph graph;
    private final WorkClock clock;
    private final int[] position;
    private final double[] key;
    private final int[] touchedCount;
    private final boolean[] queued;
    private final IntArrayList touchedCells = new IntArrayList();
    private final IntArrayList queue = new IntArrayList();

    /** Each cell that was split off, followed by the cell that it came from. */
    private final IntArrayList splits = new IntArrayList();

    private long trace;

    Partition(ModelGraph graph, WorkClock clock) {
        this.graph = graph;
        this.clock = clock;
        elements = Sorting.identity(graph.nodes);
        position = Sorting.identity(graph.nodes);
        cellOf = new int[graph.nodes];
        cellEnd = new int[graph.nodes];
        key = new double[graph.nodes];
        touchedCount = new int[graph.nodes];
        queued = new boolean[graph.nodes];
        cellEnd[0] = graph.nodes;
        enqueue(0);
        for (int node = 0; node < graph.nodes; node++) {
            touch(node, graph.colour(node));
        }
        refine();
    }

    int mark() {
        return splits.size() / 2;
    }

    /** The cell that the split with this number made. */
    int splitCell(int number) {
        return splits.getInt(2 * number);
    }

    int size(int cell) {
        return cellEnd[cell] - cell;
    }

    /** Gives a node a cell of its own. Returns a hash of what followed, which is the same for symmetric nodes. */
    long individualise(int node) {
        trace = 0;
        touch(node, 1);
        refine();
        return trace;
    }

    void undoTo(int mark) {
        while (mark() > mark) {
            int parent = splits.popInt();
            int cell = splits.popInt();
            for (int p = cell; p < cellEnd[cell]; p++) {
                cellOf[elements[p]] = parent;
            }
            cellEnd[parent] = Math.max(cellEnd[parent], cellEnd[cell]);
        }
    }

    private void refine() {
        splitTouched();
        for (int head = 0; head < queue.size(); head++) {
            int cell = queue.getInt(head);
            queued[cell] = false;
            for (int p = cell; p < cellEnd[cell] && mark() < graph.nodes - 1 && !clock.isOverdue(); p++) {
                touchNeighbours(elements[p]);
            }
            splitTouched();
        }
        queue.clear();
    }

    private void touchNeighbours(int node) {
        SparseMatrix edges = graph.edges(node);
        int line = graph.line(node);
        int shift = graph.shift(node);
        for (int k = edges.start(line), end = edges.end(line); k < end; k++) {
            touch(edges.index(k) + shift, ModelGraph.hash(edges.value(k), 0));
        }
        clock.spend(10 + 6L * edges.length(line));
    }

    /** Touched nodes gather at the end of their cell. */
    private void touch(int node, double weight) {
        int cell = cellOf[node];
        if (size(cell) == 1) {
            return;
        }
        if (key[node] == 0) {
            if (touchedCount[cell]++ == 0) {
                touchedCells.add(cell);
            }
            int target = cellEnd[cell] - touchedCount[cell];
            place(elements[target], position[node]);
            place(node, target);
        }
        key[node] += weight;
    }

    private void place(int node, int at) {
        elements[at] = node;
        position[node] = at;
    }

    private void splitTouched() {
        Arrays.sort(touchedCells.elements(), 0, touchedCells.size());
        for (int k = 0; k < touchedCells.size(); k++) {
            split(touchedCells.getInt(k));
        }
        touchedCells.clear();
    }

    private void split(int cell) {
        int end = cellEnd[cell];
        int count = touchedCount[cell];
        int[] nodes = Arrays.copyOfRange(elements, end - count, end);
        double[] keys = new double[count];
        for (int k = 0; k < count; k++) {
            keys[k] = key[nodes[k]];
            key[nodes[k]] = 0;
        }
        touchedCount[cell] = 0;
        Sorting.byKey(nodes, keys, count);
        clock.spend(60 + 25L * count);
        int firstSplit = mark();
        int current = cell;
        for (int k = 0; k < count; k++) {
            int at = end - count + k;
            if (at > cell && (k == 0 || keys[k] != keys[k - 1])) {
                cellEnd[current] = at;
                current = at;
                splits.add(current);
                splits.add(cell);
                trace = (trace + at) * 0x9e3779b97f4a7c15L + (long) keys[k];
            }
            place(nodes[k], at);
            cellOf[nodes[k]] = current;
        }
        cellEnd[current] = end;
        enqueueParts(cell, firstSplit);
    }

    /** If the whole cell has been used for splitting, its largest part tells nothing that the others do not. */
    private void enqueueParts(int cell, int firstSplit) {
        int skipped = cell;
        for (int number = firstSplit; number < mark() && !queued[cell]; number++) {
            skipped = size(splitCell(number)) > size(skipped) ? splitCell(number) : skipped;
        }
        for (int number = firstSplit; number < mark(); number++) {
            enqueue(splitCell(number) == skipped ? cell : splitCell(number));
        }
    }

    private void enqueue(int cell) {
        if (!queued[cell]) {
            queued[cell] = true;
            queue.add(cell);
        }
    }
}
