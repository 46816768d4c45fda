package dev.sorrel.warmstart.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.presolve.internal.Presolved;
import dev.sorrel.search.Pseudocosts;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntUnaryOperator;

/** What branching on each variable has led to: gains in the bound, deductions, prunes and conflicts. */
public final class BranchHistory implements Pseudocosts {
    private static final double CONFLICT_GROWTH = 1.02;

    // An observation's entry is 4 times its code, plus its kind.
    private static final int GAIN = 0;
    private static final int INFERENCES = 1;
    private static final int PRUNED = 2;

    private final Means gains;
    private final Means inferences;
    private final Means cutoffs;

    /** Recent conflicts count more, since each adds a little more than the one before. */
    private final double[] conflicts;

    private Observer observer = (entry, value) -> {};
    private double conflictTotal;
    private double conflictWeight = 1;

    /** Hears each observation, in the form that {@link #replay} takes. */
    public interface Observer {
        void observation(int entry, double value);
    }

    /** Running means, by the code of the bound that a branching raises. */
    private static final class Means {
        final double[] sums;
        final int[] counts;
        final double[] totalSums = new double[2];
        final long[] totalCounts = new long[2];

        Means(int variables) {
            sums = new double[2 * variables];
            counts = new int[2 * variables];
        }

        void add(int code, double value, int count) {
            sums[code] += value;
            counts[code] += count;
            totalSums[code & 1] += value;
            totalCounts[code & 1] += count;
        }

        double mean(int code) {
            if (counts[code] > 0) {
                return sums[code] / counts[code];
            }
            return totalCounts[code & 1] > 0 ? totalSums[code & 1] / totalCounts[code & 1] : 1;
        }

        double overall() {
            long count = totalCounts[0] + totalCounts[1];
            return count > 0 ? (totalSums[0] + totalSums[1]) / count : 1;
        }

        double relative(int code) {
            double overall = overall();
            return overall > 0 ? mean(code) / overall : 0;
        }
    }

    public BranchHistory(int variables) {
        gains = new Means(variables);
        inferences = new Means(variables);
        cutoffs = new Means(variables);
        conflicts = new double[2 * variables];
    }

    /** This history for the variables that a presolve kept. */
    BranchHistory select(Presolved presolved) {
        return select(presolved.model().variableCount(), presolved::originalVariable);
    }

    public BranchHistory copy() {
        return select(conflicts.length / 2, IntUnaryOperator.identity());
    }

    private BranchHistory select(int variables, IntUnaryOperator sourceOf) {
        BranchHistory kept = new BranchHistory(variables);
        for (int code = 0; code < kept.conflicts.length; code++) {
            int source = 2 * sourceOf.applyAsInt(code >> 1) + (code & 1);
            kept.gains.add(code, gains.sums[source], gains.counts[source]);
            kept.inferences.add(code, inferences.sums[source], inferences.counts[source]);
            kept.cutoffs.add(code, cutoffs.sums[source], cutoffs.counts[source]);
            kept.conflicts[code] = conflicts[source] / conflictWeight;
            kept.conflictTotal += kept.conflicts[code];
        }
        return kept;
    }

    /** Starts from these means, which are worth so many observations. */
    public void assume(int variable, boolean up, double unitGain, double meanInferences, int count) {
        gains.add(Domain.code(variable, !up), unitGain * count, count);
        inferences.add(Domain.code(variable, !up), meanInferences * count, count);
    }

    /** The mean number of bounds that propagation tightens after this branching. */
    public double meanInferences(int variable, boolean up) {
        return inferences.mean(Domain.code(variable, !up));
    }

    /** Conflict scores are not passed on: they describe the part of the tree that a worker is in. */
    public void reportTo(Observer newObserver) {
        observer = newObserver;
    }

    /** Takes in the observations that another worker has made. */
    public void replay(IntArrayList entries, DoubleArrayList values) {
        for (int k = 0; k < entries.size(); k++) {
            add(entries.getInt(k), values.getDouble(k));
        }
    }

    private void observe(int kind, int variable, boolean up, double value) {
        int entry = 4 * Domain.code(variable, !up) + kind;
        add(entry, value);
        observer.observation(entry, value);
    }

    private void add(int entry, double value) {
        int kind = entry & 3;
        (kind == GAIN ? gains : kind == INFERENCES ? inferences : cutoffs).add(entry >> 2, value, 1);
    }

    /** Records the LP bounds before and after rounding a variable that stood at {@code value}. */
    public void observeGain(int variable, double value, boolean up, double before, double after) {
        double distance = up ? Math.ceil(value) - value : value - Math.floor(value);
        double gain = after - before;
        if (distance > Tolerances.INTEGRALITY && Double.isFinite(gain)) {
            observe(GAIN, variable, up, gain > 1e-11 * Math.abs(before) ? gain / distance : 0);
        }
    }

    public void observeInferences(int variable, boolean up, int count) {
        observe(INFERENCES, variable, up, count);
    }

    public void observePruned(int variable, boolean up, boolean pruned) {
        observe(PRUNED, variable, up, pruned ? 1 : 0);
    }

    public void observeConflictOn(int code) {
        conflicts[code] += conflictWeight;
        conflictTotal += conflictWeight;
    }

    public void beginConflict() {
        conflictWeight *= CONFLICT_GROWTH;
        if (conflictWeight > 1e100) {
            for (int code = 0; code < conflicts.length; code++) {
                conflicts[code] /= conflictWeight;
            }
            conflictTotal /= conflictWeight;
            conflictWeight = 1;
        }
    }

    @Override
    public double unitGain(int variable, boolean up) {
        return gains.mean(Domain.code(variable, !up));
    }

    @Override
    public int count(int variable, boolean up) {
        return gains.counts[Domain.code(variable, !up)];
    }

    @Override
    public double meanUnitGain() {
        return gains.overall();
    }

    @Override
    public double inferences(int variable, boolean up) {
        return inferences.relative(Domain.code(variable, !up));
    }

    @Override
    public double cutoffs(int variable, boolean up) {
        return cutoffs.relative(Domain.code(variable, !up));
    }

    @Override
    public double conflicts(int variable, boolean up) {
        return conflictTotal > 0 ? conflicts[Domain.code(variable, !up)] * conflicts.length / conflictTotal : 0;
    }
}
