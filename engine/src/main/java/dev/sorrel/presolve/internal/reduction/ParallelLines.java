package dev.sorrel.presolve.internal.reduction;

import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkLimit;
import java.util.Arrays;

/** Finds, by hashing, lines that are multiples of earlier ones. Each line has one extra entry: a column's cost. */
public final class ParallelLines {
    private static final int MAX_COMPARISONS = 8;

    private final WorkLimit work;
    private final SparseLine[] lines;
    private final double[] extras;
    private final int[] hashes;
    private final int[] buckets;
    private final int[] next;

    public ParallelLines(int count, WorkLimit work) {
        this.work = work;
        lines = new SparseLine[count];
        extras = new double[count];
        hashes = new int[count];
        next = new int[count];
        buckets = new int[2 * Integer.highestOneBit(count + 1)];
        Arrays.fill(buckets, -1);
    }

    /** Files a line that is not empty, and returns the latest filed one that is parallel to it, or -1. */
    public int add(int id, SparseLine line, double extra) {
        lines[id] = line;
        extras[id] = extra / line.value[0] + 0.0;
        hashes[id] = hash(line, extras[id]);
        int bucket = hashes[id] & (buckets.length - 1);
        next[id] = buckets[bucket];
        buckets[bucket] = id;
        int compared = 0;
        for (int other = next[id]; other >= 0 && compared++ < MAX_COMPARISONS; other = next[other]) {
            if (hashes[other] == hashes[id]
                    && lines[other] != null
                    && Numerics.isClose(extras[id], extras[other])
                    && areParallel(line, lines[other])) {
                return other;
            }
        }
        return -1;
    }

    /** Withdraws a line. */
    public void remove(int id) {
        lines[id] = null;
        int bucket = hashes[id] & (buckets.length - 1);
        while (buckets[bucket] >= 0 && lines[buckets[bucket]] == null) {
            buckets[bucket] = next[buckets[bucket]];
        }
    }

    /** The factor that turns the second line into the first. */
    public double ratio(int first, int second) {
        return lines[first].value[0] / lines[second].value[0];
    }

    /** Single precision hides the round-off in the ratios. */
    private static int hash(SparseLine line, double extra) {
        long hash = Float.floatToRawIntBits((float) extra);
        for (int k = 0; k < line.size; k++) {
            hash = (hash + line.index[k]) * 0x9e3779b97f4a7c15L;
            if (line.value[k] != line.value[0]) {
                hash += Float.floatToRawIntBits((float) (line.value[k] / line.value[0]));
            }
        }
        return (int) (hash * 0x9e3779b97f4a7c15L >>> 32);
    }

    private boolean areParallel(SparseLine first, SparseLine second) {
        if (first.size != second.size) {
            return false;
        }
        work.spend(first.size);
        double ratio = first.value[0] / second.value[0];
        for (int k = 0; k < first.size; k++) {
            if (first.index[k] != second.index[k] || !Numerics.isClose(first.value[k], ratio * second.value[k])) {
                return false;
            }
        }
        return true;
    }
}
