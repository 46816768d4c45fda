package dev.sorrel.presolve.internal.problem;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;

/** Pairs of literals that probing has shown cannot both be true. */
public final class BinaryConflicts {
    private final IntArrayList literals = new IntArrayList();
    private final int[] validFrom;

    public BinaryConflicts(int variableCount) {
        validFrom = new int[variableCount];
    }

    public void add(int first, int second) {
        literals.add(first);
        literals.add(second);
    }

    public int count() {
        return literals.size() / 2;
    }

    /** Drops what is known of a variable whose meaning has changed. */
    public void forget(int variable) {
        validFrom[variable] = literals.size();
    }

    /** Adds each pair that is still between two binaries of the problem, once. */
    public void addTo(List<int[]> cliques, WorkingProblem problem) {
        long[] pairs = new long[count()];
        int size = 0;
        for (int k = 0; k < literals.size(); k += 2) {
            int first = literals.getInt(k);
            int second = literals.getInt(k + 1);
            if (isValid(problem, first >> 1, k) && isValid(problem, second >> 1, k)) {
                pairs[size++] = (long) Math.min(first, second) << 32 | Math.max(first, second);
            }
        }
        Arrays.sort(pairs, 0, size);
        for (int k = 0; k < size; k++) {
            if (k == 0 || pairs[k] != pairs[k - 1]) {
                cliques.add(new int[] {(int) (pairs[k] >> 32), (int) pairs[k]});
            }
        }
    }

    private boolean isValid(WorkingProblem problem, int j, int position) {
        return position >= validFrom[j] && problem.hasColumn(j) && problem.isBinary(j);
    }
}
