package dev.sorrel.tree.internal.inference;

import dev.sorrel.internal.Inequality;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * What one worker has learned over a stretch of its work, for others on the same problem. Once sent, it is only read.
 */
public final class SharedInferences {
    /** Bounds that are never all reached at once. */
    public record Conflict(int[] codes, double[] values) {}

    /** The entries of a {@link BranchHistory}, with the value of each. */
    public final IntArrayList observed = new IntArrayList();

    public final DoubleArrayList observations = new DoubleArrayList();

    /** The codes whose global bound has risen, with the bound of each. */
    public final IntArrayList raised = new IntArrayList();

    public final DoubleArrayList bounds = new DoubleArrayList();
    public final List<Conflict> nogoods = new ArrayList<>();
    public final List<Inequality> proofs = new ArrayList<>();
    public final List<Inequality> cuts = new ArrayList<>();

    /** All of the above hold for the solutions below this. */
    public double cutoff = Double.POSITIVE_INFINITY;

    public double unresolvedBound = Double.POSITIVE_INFINITY;
    public double leafWeight;
    public long searchWork;
    public long nextPair;

    SharedInferences() {}
}
