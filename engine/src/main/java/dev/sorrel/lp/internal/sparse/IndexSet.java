package dev.sorrel.lp.internal.sparse;

import dev.sorrel.internal.Sorting;

/** A set of small integers that is listed and cleared at the cost of its members, and filled at no cost. */
public final class IndexSet {
    /** The first {@link #count} are the members, in the order in which they came. */
    public int[] items;

    public int count;

    private final int[] listed;
    private final boolean[] member;
    private int[] identity = {};
    private boolean full;

    public IndexSet(int capacity) {
        listed = new int[capacity];
        member = new boolean[capacity];
        items = listed;
    }

    /** Tells whether the index is new. */
    public boolean add(int index) {
        if (full || member[index]) {
            return false;
        }
        member[index] = true;
        listed[count++] = index;
        return true;
    }

    public boolean contains(int index) {
        return full || member[index];
    }

    /** Removes the member at a place in the list by moving the last one there. The set must not be full. */
    public void removeAt(int place) {
        member[listed[place]] = false;
        listed[place] = listed[--count];
    }

    public void clear() {
        for (int k = full ? 0 : count; k > 0; k--) {
            member[listed[k - 1]] = false;
        }
        full = false;
        items = listed;
        count = 0;
    }

    /** Becomes the set of all indices below {@code size}; no greater one may be added. */
    public void fill(int size) {
        clear();
        if (identity.length < size) {
            identity = Sorting.identity(listed.length);
        }
        full = true;
        items = identity;
        count = size;
    }

    public boolean isFull() {
        return full;
    }

    /** Zeroes the members' places in an array. */
    public void zero(double[] array) {
        if (full) {
            WorkVector.zero(array, count);
        } else {
            for (int k = 0; k < count; k++) {
                array[listed[k]] = 0;
            }
        }
    }

    /** Becomes a copy of another set, and copies the members' places from one array to another. */
    public void copyFrom(IndexSet source, double[] from, double[] to) {
        if (source.full) {
            fill(source.count);
            System.arraycopy(from, 0, to, 0, count);
            return;
        }
        clear();
        for (int k = 0; k < source.count; k++) {
            int index = source.listed[k];
            add(index);
            to[index] = from[index];
        }
    }
}
