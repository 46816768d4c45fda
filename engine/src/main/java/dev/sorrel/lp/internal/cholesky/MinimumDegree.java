package dev.sorrel.lp.internal.cholesky;

import java.util.Arrays;

/**
 * Orders a graph by approximate minimum degree (Amestoy, Davis and Duff, SIAM Journal on Matrix Analysis 17, 1996).
 * An eliminated vertex becomes an element, which stands for the clique of its neighbours, and vertices with the same
 * neighbours merge into one variable. Pivots are ranked by the approximate mean fill that follows from those degrees
 * (Rothberg and Eisenstat, same journal, 19, 1998).
 */
final class MinimumDegree {
    private final int vertices;
    private final int[] stage;
    private final WorkCounter counter;
    private final BucketQueue queue;

    /** A variable's list holds its elements and then its neighbours; an element's holds its variables. */
    private int[] pool;

    private int poolEnd;
    private final int[] start;
    private final int[] length;
    private final int[] elementCount;

    /** The vertices that a variable stands for: 0 once it is gone, and negated while it is in the new element. */
    private final int[] weight;

    /** Of a variable, a bound on its neighbours' weight; of an element, the weight of its variables. */
    private final int[] degree;

    /** Of an element, {@link #stamp} plus its weight outside the new element; 0 once it is absorbed. */
    private final long[] outside;

    private long stamp = 2;
    private final int[] nextMember;
    private final int[] lastMember;
    private final int[] hashHead;
    private final int[] hashNext;
    private final int[] hash;
    private final int[] order;
    private int ordered;
    private int remaining;
    private int currentStage = -1;

    private MinimumDegree(AdjacencyGraph graph, int[] stage, WorkCounter counter) {
        vertices = graph.size();
        this.stage = stage;
        this.counter = counter;
        queue = new BucketQueue(vertices, 2 * vertices + 2);
        pool = new int[graph.entries() + graph.entries() / 4 + 2 * vertices];
        start = new int[vertices];
        length = new int[vertices];
        elementCount = new int[vertices];
        weight = new int[vertices];
        degree = new int[vertices];
        outside = new long[vertices];
        nextMember = new int[vertices];
        lastMember = new int[vertices];
        hashHead = new int[vertices];
        hashNext = new int[vertices];
        hash = new int[vertices];
        order = new int[vertices];
        Arrays.fill(outside, 1);
        Arrays.fill(nextMember, -1);
        Arrays.fill(hashHead, -1);
        for (int v = 0, last = vertices; v < vertices; v++) {
            if (graph.isDense(v)) {
                order[--last] = v;
            } else {
                weight[v] = 1;
                remaining++;
            }
        }
        for (int v = 0; v < vertices; v++) {
            if (weight[v] > 0) {
                load(graph, v);
            }
        }
        counter.spend(2L * graph.entries() + 30L * vertices);
    }

    /**
     * The vertices in the order of their elimination, in which no vertex precedes one of a lower stage, dense ones
     * aside. The result is meaningless if the counter stopped.
     */
    static int[] order(AdjacencyGraph graph, int[] stage, WorkCounter counter) {
        MinimumDegree run = new MinimumDegree(graph, stage, counter);
        while (run.remaining > 0 && !counter.isStopped()) {
            if (run.queue.isEmpty()) {
                run.openNextStage();
            } else {
                run.eliminate(run.queue.poll());
            }
        }
        return run.order;
    }

    private void load(AdjacencyGraph graph, int v) {
        start[v] = poolEnd;
        int[] neighbours = graph.neighbours();
        for (int k = graph.start()[v], end = graph.start()[v + 1]; k < end; k++) {
            pool[poolEnd] = neighbours[k];
            poolEnd += weight[neighbours[k]];
        }
        length[v] = poolEnd - start[v];
        degree[v] = length[v];
        lastMember[v] = v;
    }

    private void openNextStage() {
        currentStage++;
        for (int v = vertices - 1; v >= 0; v--) {
            if (weight[v] > 0 && stage[v] == currentStage) {
                queue.add(v, score(degree[v], 0, weight[v]));
            }
        }
        counter.spend(vertices);
    }

    /** Rises with the fill and falls with the size, if {@code clique} of the neighbours are joined already. */
    private int score(int neighbours, int clique, int size) {
        double fill = (double) neighbours * (neighbours - 1) - (double) clique * (clique - 1);
        return (int) (2 * Math.sqrt(Math.max(0, fill) / Math.sqrt(size)));
    }

    private void eliminate(int pivot) {
        emit(pivot);
        formElement(pivot);
        int from = start[pivot];
        int to = from + length[pivot];
        long visited = 0;
        for (int k = from; k < to; k++) {
            measureElements(pool[k]);
            visited += 12 + length[pool[k]] + elementCount[pool[k]];
        }
        for (int k = from; k < to; k++) {
            updateList(pool[k], pivot);
        }
        stamp += vertices + 1;
        for (int k = from; k < to; k++) {
            if (weight[pool[k]] < 0 && hashHead[hash[pool[k]]] >= 0) {
                mergeEqualVariables(hash[pool[k]]);
            }
        }
        finishElement(pivot);
        counter.spend(50 + 3 * visited);
    }

    private void emit(int variable) {
        for (int v = variable; v >= 0; v = nextMember[v]) {
            order[ordered++] = v;
            remaining--;
        }
        weight[variable] = 0;
    }

    /** Collects the pivot's neighbours and the variables of its elements, which it absorbs. */
    private void formElement(int pivot) {
        if (poolEnd + remaining > pool.length) {
            compact();
        }
        int first = poolEnd;
        int from = start[pivot];
        int total = 0;
        for (int k = from; k < from + elementCount[pivot]; k++) {
            int element = pool[k];
            total += collect(start[element], length[element]);
            absorb(element);
        }
        total += collect(from + elementCount[pivot], length[pivot] - elementCount[pivot]);
        start[pivot] = first;
        length[pivot] = poolEnd - first;
        degree[pivot] = total;
    }

    private int collect(int from, int count) {
        int total = 0;
        for (int k = from; k < from + count; k++) {
            int v = pool[k];
            if (weight[v] > 0) {
                total += weight[v];
                weight[v] = -weight[v];
                pool[poolEnd++] = v;
                if (stage[v] == currentStage) {
                    queue.remove(v);
                }
            }
        }
        return total;
    }

    private void absorb(int element) {
        outside[element] = 0;
        length[element] = 0;
    }

    private void compact() {
        long live = 0;
        for (int v = 0; v < vertices; v++) {
            live += length[v];
        }
        int[] fresh = new int[(int) Math.min(Integer.MAX_VALUE - 8, live + live / 2 + 4L * vertices)];
        poolEnd = 0;
        for (int v = 0; v < vertices; v++) {
            if (length[v] > 0) {
                System.arraycopy(pool, start[v], fresh, poolEnd, length[v]);
            }
            start[v] = poolEnd;
            poolEnd += length[v];
        }
        pool = fresh;
    }

    /** Takes a variable of the new element off the outside weight of each of its other elements. */
    private void measureElements(int v) {
        int size = -weight[v];
        for (int k = start[v], end = k + elementCount[v]; k < end; k++) {
            int element = pool[k];
            long known = outside[element];
            if (known >= stamp) {
                outside[element] = known - size;
            } else if (known != 0) {
                outside[element] = stamp + degree[element] - size;
            }
        }
    }

    /** Drops from a variable's list what the new element covers, and bounds its degree outside that element. */
    private void updateList(int v, int pivot) {
        int from = start[v];
        int next = from;
        long beyond = 0;
        int sum = 0;
        for (int k = from, end = from + elementCount[v]; k < end; k++) {
            int element = pool[k];
            if (outside[element] > stamp) {
                beyond += outside[element] - stamp;
                pool[next++] = element;
                sum += element;
            } else {
                absorb(element);
            }
        }
        int firstNeighbour = next;
        for (int k = from + elementCount[v], end = from + length[v]; k < end; k++) {
            int other = pool[k];
            if (weight[other] > 0) {
                beyond += weight[other];
                pool[next++] = other;
                sum += other;
            }
        }
        if (next == from && stage[v] == currentStage) {
            degree[pivot] += weight[v];
            length[v] = 0;
            emit(v);
            return;
        }
        degree[v] = (int) Math.min(degree[v], beyond);
        // The pivot or one of its elements has left the list, so there is room.
        pool[next] = pool[firstNeighbour];
        pool[firstNeighbour] = pivot;
        elementCount[v] = firstNeighbour - from + 1;
        length[v] = next - from + 1;
        hash[v] = (sum & Integer.MAX_VALUE) % vertices;
        hashNext[v] = hashHead[hash[v]];
        hashHead[hash[v]] = v;
    }

    private void mergeEqualVariables(int bucket) {
        for (int v = hashHead[bucket]; v >= 0 && hashNext[v] >= 0; v = hashNext[v]) {
            for (int k = start[v], end = k + length[v]; k < end; k++) {
                outside[pool[k]] = stamp;
            }
            for (int before = v, other = hashNext[v]; other >= 0; other = hashNext[other]) {
                if (hasMarkedList(other, v)) {
                    weight[v] += weight[other];
                    weight[other] = 0;
                    length[other] = 0;
                    nextMember[lastMember[v]] = other;
                    lastMember[v] = lastMember[other];
                    hashNext[before] = hashNext[other];
                } else {
                    before = other;
                }
            }
            stamp++;
        }
        hashHead[bucket] = -1;
    }

    private boolean hasMarkedList(int other, int v) {
        if (length[other] != length[v] || elementCount[other] != elementCount[v] || stage[other] != stage[v]) {
            return false;
        }
        for (int k = start[other], end = k + length[other]; k < end; k++) {
            if (outside[pool[k]] != stamp) {
                return false;
            }
        }
        return true;
    }

    private void finishElement(int pivot) {
        int next = start[pivot];
        for (int k = next, end = k + length[pivot]; k < end; k++) {
            int v = pool[k];
            int size = -weight[v];
            if (size > 0) {
                weight[v] = size;
                degree[v] = Math.min(degree[v] + degree[pivot], remaining) - size;
                pool[next++] = v;
                if (stage[v] == currentStage) {
                    queue.add(v, score(degree[v], degree[pivot] - size, size));
                }
            }
        }
        length[pivot] = next - start[pivot];
        poolEnd = next;
    }
}
