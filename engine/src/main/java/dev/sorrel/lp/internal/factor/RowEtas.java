package dev.sorrel.lp.internal.factor;

import dev.sorrel.lp.internal.sparse.EntryList;
import dev.sorrel.lp.internal.sparse.WorkVector;
import java.util.Arrays;

/**
 * The row eliminations of Forrest and Tomlin's updates, one eta for each. A large hypersparse LP takes thousands of
 * updates between factorizations, so its solves find the few etas that matter through lists by index. Every solve
 * returns its work.
 */
final class RowEtas {
    final EntryList entries = new EntryList(64);
    int count;

    private final int[] pivots;
    private final int[] starts;
    private final SlotQueue queue;

    /** The etas that are in the lists. Links are one more than the position that they point to, and 0 ends a list. */
    private int linked;

    private final int[] lastEntryAt;
    private int[] previousEntry = {};
    private int[] etaOfEntry = {};
    private final int[] lastEtaAt;
    private final int[] previousEta;

    RowEtas(int size, int maxUpdates) {
        pivots = new int[maxUpdates];
        starts = new int[maxUpdates + 1];
        queue = new SlotQueue(maxUpdates);
        lastEntryAt = new int[size];
        lastEtaAt = new int[size];
        previousEta = new int[maxUpdates];
    }

    /** Makes an eta of the entries added since the last one. */
    void close(int pivot) {
        pivots[count++] = pivot;
        starts[count] = entries.size;
    }

    /** Keeps only the first etas. */
    void truncate(int kept) {
        for (; linked > kept; linked--) {
            lastEtaAt[pivots[linked - 1]] = previousEta[linked - 1];
            for (int k = starts[linked - 1]; k < starts[linked]; k++) {
                lastEntryAt[entries.indices[k]] = previousEntry[k];
            }
        }
        count = kept;
        entries.size = starts[kept];
    }

    private void link() {
        if (previousEntry.length < entries.size) {
            previousEntry = Arrays.copyOf(previousEntry, entries.indices.length);
            etaOfEntry = Arrays.copyOf(etaOfEntry, entries.indices.length);
        }
        for (; linked < count; linked++) {
            previousEta[linked] = lastEtaAt[pivots[linked]];
            lastEtaAt[pivots[linked]] = linked + 1;
            for (int k = starts[linked]; k < starts[linked + 1]; k++) {
                previousEntry[k] = lastEntryAt[entries.indices[k]];
                lastEntryAt[entries.indices[k]] = k + 1;
                etaOfEntry[k] = linked;
            }
        }
    }

    /** For each eta, first to last: x[pivot] -= eta · x. */
    long apply(double[] x) {
        for (int e = 0; e < count; e++) {
            x[pivots[e]] -= entries.dot(starts[e], starts[e + 1], x);
        }
        return entries.size + 4L * count;
    }

    /** The same, keeping the list. */
    long apply(WorkVector x) {
        if (count > 100 + 2 * x.count) {
            return applyLinked(x);
        }
        for (int e = 0; e < count; e++) {
            gather(e, x);
        }
        return entries.size + 4L * count;
    }

    private void gather(int e, WorkVector x) {
        double sum = entries.dot(starts[e], starts[e + 1], x.values);
        if (Math.abs(sum) > WorkVector.TINY) {
            x.add(pivots[e], -sum);
        }
    }

    private long applyLinked(WorkVector x) {
        link();
        long work = 0;
        for (int seen = 0, e = -1; ; ) {
            for (; seen < x.count; seen++) {
                for (int k = lastEntryAt[x.indices[seen]] - 1; k >= starts[e + 1]; k = previousEntry[k] - 1) {
                    queue.add(etaOfEntry[k]);
                    work += 3;
                }
            }
            e = queue.poll();
            if (e < 0) {
                return work;
            }
            gather(e, x);
            work += 10 + starts[e + 1] - starts[e];
        }
    }

    /** For each eta, last to first: x -= x[pivot] * eta. */
    long applyTransposed(WorkVector x, boolean keepList) {
        if (keepList && count > 100 + 4 * x.count) {
            return applyTransposedLinked(x);
        }
        long work = count;
        for (int e = count - 1; e >= 0; e--) {
            work += scatter(e, x, keepList);
        }
        return work;
    }

    private long applyTransposedLinked(WorkVector x) {
        link();
        long work = 0;
        for (int seen = 0, last = count; ; ) {
            for (; seen < x.count; seen++) {
                for (int e = lastEtaAt[x.indices[seen]] - 1; e >= 0; e = previousEta[e] - 1) {
                    if (e < last) {
                        queue.add(e ^ queue.reversal);
                    }
                }
            }
            int slot = queue.poll();
            if (slot < 0) {
                return work;
            }
            last = slot ^ queue.reversal;
            work += 5 + scatter(last, x, true);
        }
    }

    private int scatter(int e, WorkVector x, boolean keepList) {
        double multiple = x.values[pivots[e]];
        if (Math.abs(multiple) <= WorkVector.TINY) {
            return 0;
        }
        if (keepList) {
            x.subtract(multiple, entries, starts[e], starts[e + 1]);
        } else {
            entries.subtract(starts[e], starts[e + 1], multiple, x.values);
        }
        return 8 + starts[e + 1] - starts[e];
    }
}
