package dev.sorrel.relaxation.internal;

import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.WorkClock;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The directions of some cuts, stored by variable, so that a new cut is compared only with those that it touches. */
final class Directions {
    private final WorkClock clock;

    /** By variable, 1 + its last entry; each entry leads to the one before it. */
    private final int[] lastEntry;

    private final IntArrayList earlierEntry = new IntArrayList();
    private final IntArrayList cutOfEntry = new IntArrayList();
    private final DoubleArrayList valueOfEntry = new DoubleArrayList();
    private final List<PooledCut> cuts = new ArrayList<>();
    private double[] cosines = new double[64];

    Directions(int variables, WorkClock clock) {
        this.clock = clock;
        lastEntry = new int[variables];
    }

    /** Adds the cut unless its cosine with one of the others is above the limit; tells whether it did. */
    boolean addIfDistinct(PooledCut cut, double maxCosine) {
        Inequality row = cut.row();
        if (cosines.length <= cuts.size()) {
            cosines = new double[2 * cuts.size()];
        }
        Arrays.fill(cosines, 0, cuts.size(), 0);
        long work = cuts.size();
        for (int k = 0; k < row.size(); k++) {
            for (int entry = lastEntry[row.variables()[k]] - 1; entry >= 0; entry = earlierEntry.getInt(entry) - 1) {
                cosines[cutOfEntry.getInt(entry)] += row.coefficients()[k] * valueOfEntry.getDouble(entry);
                work += 3;
            }
        }
        clock.spend(work);
        for (int other = 0; other < cuts.size(); other++) {
            if (cosines[other] > maxCosine * cut.norm()) {
                return false;
            }
        }
        for (int k = 0; k < row.size(); k++) {
            earlierEntry.add(lastEntry[row.variables()[k]]);
            cutOfEntry.add(cuts.size());
            valueOfEntry.add(row.coefficients()[k] / cut.norm());
            lastEntry[row.variables()[k]] = earlierEntry.size();
        }
        cuts.add(cut);
        return true;
    }

    void clear() {
        for (PooledCut cut : cuts) {
            for (int j : cut.row().variables()) {
                lastEntry[j] = 0;
            }
        }
        cuts.clear();
        earlierEntry.clear();
        cutOfEntry.clear();
        valueOfEntry.clear();
    }
}
