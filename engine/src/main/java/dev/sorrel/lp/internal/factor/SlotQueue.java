package dev.sorrel.lp.internal.factor;

/**
 * A priority queue of small integers, as a bitmap with a second bitmap of its nonzero words. A hypersparse solve keeps
 * here the pivots that may hold a nonzero, and so needs no symbolic depth-first pass.
 */
final class SlotQueue {
    /** Combined with a slot by exclusive or, this reverses the order. */
    final int reversal;

    private final long[] words;
    private final long[] summary;
    private int group;

    SlotQueue(int capacity) {
        reversal = 2 * Integer.highestOneBit(Math.max(32, capacity)) - 1;
        words = new long[(reversal >> 6) + 1];
        summary = new long[(reversal >> 12) + 1];
    }

    /** Until the queue has run empty, the slot must not be less than the last one polled. */
    void add(int slot) {
        words[slot >> 6] |= 1L << slot;
        summary[slot >> 12] |= 1L << (slot >> 6);
    }

    /** Removes the least slot; -1 if there is none. */
    int poll() {
        while (summary[group] == 0) {
            if (++group == summary.length) {
                group = 0;
                return -1;
            }
        }
        long nonzeroWords = summary[group];
        int word = group << 6 | Long.numberOfTrailingZeros(nonzeroWords);
        long bits = words[word];
        long rest = bits & bits - 1;
        words[word] = rest;
        summary[group] = nonzeroWords ^ (~(rest | -rest) >>> 63) << word;
        return word << 6 | Long.numberOfTrailingZeros(bits);
    }
}
