package dev.sorrel.lp.internal.cholesky;

/** A binary heap of vertices with the greatest gain on top, in which a gain can change. */
final class GainHeap {
    private final int[] heap;
    private final int[] gain;

    /** Each vertex's place in the heap, which starts at 1; 0 if it is absent. */
    private final int[] place;

    private int size;

    GainHeap(int vertices) {
        heap = new int[vertices + 1];
        gain = new int[vertices];
        place = new int[vertices];
    }

    boolean isEmpty() {
        return size == 0;
    }

    int top() {
        return heap[1];
    }

    int topGain() {
        return gain[heap[1]];
    }

    void clear() {
        while (size > 0) {
            place[heap[size--]] = 0;
        }
    }

    void add(int vertex, int initialGain) {
        gain[vertex] = initialGain;
        settle(vertex, ++size);
    }

    /** Does nothing if the vertex is absent. */
    void addToGain(int vertex, int change) {
        if (place[vertex] > 0) {
            gain[vertex] += change;
            settle(vertex, place[vertex]);
        }
    }

    /** Does nothing if the vertex is absent. */
    void remove(int vertex) {
        int hole = place[vertex];
        if (hole > 0) {
            place[vertex] = 0;
            int last = heap[size--];
            if (last != vertex) {
                settle(last, hole);
            }
        }
    }

    private void settle(int vertex, int hole) {
        int at = hole;
        while (at > 1 && gain[heap[at / 2]] < gain[vertex]) {
            put(heap[at / 2], at);
            at /= 2;
        }
        for (int child = 2 * at; child <= size; child = 2 * at) {
            if (child < size && gain[heap[child + 1]] > gain[heap[child]]) {
                child++;
            }
            if (gain[heap[child]] <= gain[vertex]) {
                break;
            }
            put(heap[child], at);
            at = child;
        }
        put(vertex, at);
    }

    private void put(int vertex, int at) {
        heap[at] = vertex;
        place[vertex] = at;
    }
}
