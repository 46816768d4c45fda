package dev.sorrel.lp.internal.sparse;

import java.util.Arrays;

/**
 * The rows or the columns of a sparse matrix, each a segment of one array of entries. A line that outgrows its room
 * moves to the end. Where a matrix is stored both ways, each entry knows the position of its twin in the other store,
 * so that it is found there without a search.
 */
public final class SparseLines {
    public final EntryList entries;
    public int[] start;
    public int[] end;
    /** Each entry's position in the transposed store. */
    public int[] twin = {};

    private int[] limit;

    /** So many empty lines, with room for so many entries in all. */
    public SparseLines(int lines, int capacity) {
        entries = new EntryList(capacity);
        start = new int[lines];
        end = new int[lines];
        limit = new int[lines];
    }

    /** Wraps a compressed matrix, whose line {@code j} is at {@code starts[j]} to {@code starts[j + 1]}. */
    public SparseLines(int[] starts, int[] indices, double[] values) {
        entries = new EntryList(0);
        entries.indices = indices;
        entries.values = values;
        entries.size = starts[starts.length - 1];
        start = Arrays.copyOf(starts, starts.length - 1);
        end = Arrays.copyOfRange(starts, 1, starts.length);
        limit = end.clone();
    }

    public int length(int line) {
        return end[line] - start[line];
    }

    public void reserveLines(int lines) {
        start = Arrays.copyOf(start, lines);
        end = Arrays.copyOf(end, lines);
        limit = Arrays.copyOf(limit, lines);
    }

    /** Makes room for so many entries in all, with their twins. */
    public void reserve(int capacity) {
        entries.reserve(capacity);
        if (twin.length < capacity) {
            twin = Arrays.copyOf(twin, entries.indices.length);
        }
    }

    /** Starts a line afresh behind all others. The caller {@link #reserve}s the room before it writes entries. */
    public void open(int line, int room) {
        start[line] = entries.size;
        end[line] = entries.size;
        entries.size += room;
        limit[line] = entries.size;
    }

    /** Appends the twin of the entry at a position of the transposed store, in which that is on line {@code index}. */
    public void appendTwin(int index, SparseLines transposed, int position) {
        int line = transposed.entries.indices[position];
        if (end[line] == limit[line]) {
            relocate(line, transposed);
        }
        int k = end[line]++;
        entries.indices[k] = index;
        entries.values[k] = transposed.entries.values[position];
        twin[k] = position;
        transposed.twin[position] = k;
    }

    private void relocate(int line, SparseLines transposed) {
        int from = start[line];
        int to = end[line];
        open(line, (to - from) * 3 / 2 + 4);
        reserve(entries.size);
        for (int k = from; k < to; k++) {
            move(k, end[line]++, transposed);
        }
    }

    /** Overwrites one entry by another, and tells that one's twin. */
    public void move(int from, int to, SparseLines transposed) {
        entries.indices[to] = entries.indices[from];
        entries.values[to] = entries.values[from];
        twin[to] = twin[from];
        transposed.twin[twin[from]] = to;
    }

    /** Removes an entry by moving the line's last onto it. The place that is freed holds a zero. */
    public void remove(int line, int position, SparseLines transposed) {
        int last = --end[line];
        move(last, position, transposed);
        entries.values[last] = 0;
    }
}
