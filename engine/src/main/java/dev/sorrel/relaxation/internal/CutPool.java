package dev.sorrel.relaxation.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.internal.WorkClock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * All cuts that are kept. Those outside the LP age with each search that does not take them, and are then forgotten.
 */
public final class CutPool {
    private static final double MIN_EFFICACY = 1e-4;
    private static final double MAX_COSINE = 0.5;
    private static final double DENSITY_POWER = 0.25;
    private static final int OLDEST = 20;

    private final Domain domain;
    private final WorkClock clock;
    private final List<PooledCut> cuts = new ArrayList<>();
    private final Map<Long, PooledCut> byDirection = new HashMap<>();
    private final Directions taken;
    private final long comfortableEntries;
    private long bytes;
    private long mostBytes = Long.MAX_VALUE;

    CutPool(Domain domain, long modelEntries, WorkClock clock) {
        this.domain = domain;
        this.clock = clock;
        taken = new Directions(domain.variableCount(), clock);
        comfortableEntries = 100_000 + 2 * modelEntries;
    }

    /** Refuses new cuts beyond so much memory. */
    public void limitTo(long limit) {
        mostBytes = limit;
    }

    /** The memory that counts against a memory cap; 0 if there is none. */
    public long limitedBytes() {
        return mostBytes == Long.MAX_VALUE ? 0 : bytes;
    }

    /** Under a memory cap, forgets the cuts outside the LP and takes no more, to leave the memory to the tree. */
    public void shed() {
        if (mostBytes != Long.MAX_VALUE && mostBytes > 0) {
            mostBytes = 0;
            forgetOlderThan(-1);
        }
    }

    /** With the copies that the LP and the domain make of it. */
    private static long bytesOf(Inequality row) {
        return 300 + 60L * row.size();
    }

    /** Adds a cut, unless one as strong in the same direction is known; tells whether it did. */
    public boolean add(Inequality row, String source) {
        domain.guard().check(row, source);
        if (bytes + bytesOf(row) > mostBytes) {
            return false;
        }
        PooledCut cut = new PooledCut(row, domain);
        PooledCut twin = byDirection.get(cut.hash);
        clock.spend(100 + 10L * row.size());
        if (cut.norm() == 0 || twin != null && twin.row().upper() / twin.norm() <= row.upper() / cut.norm() + 1e-7) {
            if (twin != null && twin.lpRow < 0) {
                twin.age = 0;
            }
            return false;
        }
        admit(cut);
        return true;
    }

    /** This worker's own objects for cuts that may be another's, one for each. */
    List<PooledCut> own(List<PooledCut> given) {
        if (given.isEmpty() || given.get(0).owner == domain) {
            return given;
        }
        List<PooledCut> own = new ArrayList<>();
        Set<PooledCut> used = new HashSet<>();
        for (PooledCut cut : given) {
            PooledCut twin = byDirection.get(cut.hash);
            boolean known = twin != null && twin.row() == cut.row() && used.add(twin);
            own.add(known ? twin : new PooledCut(cut.row(), domain));
            clock.spend(known ? 30 : 50 + 6L * cut.row().size());
        }
        return own;
    }

    void admit(PooledCut cut) {
        if (!cut.pooled) {
            cut.pooled = true;
            bytes += bytesOf(cut.row());
            cuts.add(cut);
            byDirection.put(cut.hash, cut);
        }
    }

    /**
     * The violated cuts outside the LP that separate the point best for their density, leaving out those nearly
     * parallel to a better one: at most so many, with about so many entries in all.
     */
    public List<PooledCut> select(double[] point, int mostCuts, long mostEntries) {
        double[] keys = new double[cuts.size()];
        List<PooledCut> violated = new ArrayList<>();
        long entries = 0;
        for (PooledCut cut : cuts) {
            if (cut.lpRow < 0) {
                entries += cut.row().size();
                cut.age++;
                double violation = cut.row().activity(point) - cut.row().upper();
                if (violation > MIN_EFFICACY * cut.norm() && violation > 10 * Tolerances.FEASIBILITY) {
                    keys[violated.size()] = -score(cut, point, violation);
                    violated.add(cut);
                }
            }
        }
        clock.spend(2 * entries + 10L * cuts.size() + 100L * violated.size());
        List<PooledCut> chosen = new ArrayList<>();
        long chosenEntries = 0;
        for (int k : Sorting.order(keys, violated.size())) {
            PooledCut cut = violated.get(k);
            if (chosen.size() < mostCuts
                    && chosenEntries < mostEntries
                    && !clock.isOverdue()
                    && taken.addIfDistinct(cut, MAX_COSINE)) {
                chosen.add(cut);
                chosenEntries += cut.row().size();
                cut.age = 0;
            }
        }
        taken.clear();
        forgetOlderThan(entries > comfortableEntries ? OLDEST / 5 : OLDEST);
        return chosen;
    }

    /** The distance to the cut, counting only the variables that are free to move towards it. */
    private double score(PooledCut cut, double[] point, double violation) {
        Inequality row = cut.row();
        double squares = 1e-4 * cut.norm() * cut.norm();
        for (int k = 0; k < row.size(); k++) {
            int j = row.variables()[k];
            double coefficient = row.coefficients()[k];
            double room = coefficient > 0 ? point[j] - domain.globalLower(j) : domain.globalUpper(j) - point[j];
            squares += room > Tolerances.FEASIBILITY ? coefficient * coefficient : 0;
        }
        return violation / Math.sqrt(squares) / StrictMath.pow(row.size(), DENSITY_POWER);
    }

    private void forgetOlderThan(int age) {
        int kept = 0;
        for (PooledCut cut : cuts) {
            if (cut.lpRow < 0 && cut.age > age) {
                cut.pooled = false;
                bytes -= bytesOf(cut.row());
                byDirection.remove(cut.hash, cut);
            } else {
                cuts.set(kept++, cut);
            }
        }
        cuts.subList(kept, cuts.size()).clear();
    }
}
