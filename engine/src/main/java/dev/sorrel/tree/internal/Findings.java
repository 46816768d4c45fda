package dev.sorrel.tree.internal;

import dev.sorrel.internal.Inequality;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * What one worker has learned over a stretch of its work, for others on the same problem. Once sent, it is only read.
 */
public final class Findings {
    /** Bounds that are never all reached at once. */
    record Conflict(int[] codes, double[] values) {}

    /** The entries of a {@link BranchHistory}, with the value of each. */
    final IntArrayList observed = new IntArrayList();

    final DoubleArrayList observations = new DoubleArrayList();

    /** The codes whose global bound has risen, with the bound of each. */
    final IntArrayList raised = new IntArrayList();

    final DoubleArrayList bounds = new DoubleArrayList();
    final List<Conflict> nogoods = new ArrayList<>();
    final List<Inequality> proofs = new ArrayList<>();
    final List<Inequality> cuts = new ArrayList<>();

    /** All of the above hold for the solutions below this. */
    double cutoff = Double.POSITIVE_INFINITY;

    double unresolvedBound = Double.POSITIVE_INFINITY;
    double leafWeight;
    long searchWork;
    long nextPair;

    Findings() {}
}
