package dev.sorrel.lp.internal.cholesky;

import java.util.Arrays;

/** A priority queue of items with small integer keys. Of those with the least key, the last added comes first. */
final class BucketQueue {
    private final int[] head;
    private final int[] next;
    private final int[] previous;
    private final int[] keyOf;
    private int least;
    private int size;

    BucketQueue(int items, int keys) {
        head = new int[keys];
        next = new int[items];
        previous = new int[items];
        keyOf = new int[items];
        Arrays.fill(head, -1);
    }

    boolean isEmpty() {
        return size == 0;
    }

    void add(int item, int key) {
        keyOf[item] = key;
        previous[item] = -1;
        next[item] = head[key];
        if (head[key] >= 0) {
            previous[head[key]] = item;
        }
        head[key] = item;
        least = Math.min(least, key);
        size++;
    }

    void remove(int item) {
        if (next[item] >= 0) {
            previous[next[item]] = previous[item];
        }
        if (previous[item] >= 0) {
            next[previous[item]] = next[item];
        } else {
            head[keyOf[item]] = next[item];
        }
        size--;
    }

    int poll() {
        while (head[least] < 0) {
            least++;
        }
        int item = head[least];
        remove(item);
        return item;
    }
}
