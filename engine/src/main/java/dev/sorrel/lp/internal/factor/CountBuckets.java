package dev.sorrel.lp.internal.factor;

import java.util.Arrays;

/** Items in doubly linked lists by their count of nonzeros. */
final class CountBuckets {
    private int[] first = {};
    private int[] next = {};
    /** The previous item, or -1 - count for the head of a list. */
    private int[] previous = {};

    void clear(int items, int maxCount) {
        if (next.length < items) {
            next = new int[items + items / 8];
            previous = new int[next.length];
        }
        if (first.length <= maxCount) {
            first = new int[2 * maxCount + 1];
        }
        Arrays.fill(first, 0, maxCount + 1, -1);
    }

    int first(int count) {
        return first[count];
    }

    int next(int item) {
        return next[item];
    }

    void add(int item, int count) {
        int head = first[count];
        next[item] = head;
        previous[item] = -1 - count;
        first[count] = item;
        if (head >= 0) {
            previous[head] = item;
        }
    }

    void remove(int item) {
        int before = previous[item];
        int after = next[item];
        if (before >= 0) {
            next[before] = after;
        } else {
            first[-1 - before] = after;
        }
        if (after >= 0) {
            previous[after] = before;
        }
    }
}
