package dev.sorrel.tree.internal.techniques;

import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.relaxation.internal.PooledCut;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.tree.internal.environment.LazyRowSource;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.List;

/**
 * The lazy rows that a worker knows. One enters the LP when a point breaks it, and leaves like a cut, but is never
 * forgotten.
 */
public final class LazyCuts {
    private static final String SOURCE = "a lazy row";
    private static final int MOST_AT_ONCE = 200;

    /** At a fractional point they only help the bound, so looking may take this share of the work. */
    private static final double SHARE = 0.1;

    private final Relaxation relaxation;
    private final LazyRowSource source;
    private final Meter meter;
    private final List<PooledCut> rows = new ArrayList<>();
    private long entries;
    private long nextLookAt;

    public LazyCuts(Relaxation relaxation, LazyRowSource source, TechniqueRegistry registry) {
        this.relaxation = relaxation;
        this.source = source;
        meter = registry.meter("constraints/lazy");
    }

    /** Whether there are lazy rows, or may come to be. */
    public boolean mayExist() {
        return source.mayExist();
    }

    /** Tells whether the node's LP has changed, so that it must be solved again. */
    public boolean separate() {
        for (Inequality row : source.takeNew()) {
            learn(row);
        }
        boolean integral = relaxation.point().fractional().length == 0;
        if (rows.isEmpty() || !integral && relaxation.clock().now() < nextLookAt) {
            return relaxation.domain().isEmpty();
        }
        meter.start();
        List<PooledCut> broken = mostBroken(integral);
        if (!broken.isEmpty()) {
            relaxation.changeCuts(broken, Integer.MAX_VALUE);
        }
        meter.stop(broken.size());
        relaxation.clock().spend(2 * entries);
        nextLookAt = broken.isEmpty() ? relaxation.clock().now() + (long) (2 * entries / SHARE) : 0;
        return !broken.isEmpty() || relaxation.domain().isEmpty();
    }

    private void learn(Inequality row) {
        if (row.size() > 0) {
            rows.add(relaxation.cutOf(row, SOURCE));
            entries += 5 + row.size();
        } else if (row.upper() < -Tolerances.FEASIBILITY) {
            relaxation.domain().failGlobally(SOURCE);
        }
    }

    private List<PooledCut> mostBroken(boolean integral) {
        List<PooledCut> broken = new ArrayList<>();
        DoubleArrayList keys = new DoubleArrayList();
        for (PooledCut cut : rows) {
            double excess = cut.lpRow() >= 0
                    ? 0
                    : cut.row().activity(relaxation.point().values) - cut.row().upper();
            if (excess > (integral ? 0.1 * Tolerances.FEASIBILITY : 1e-4 * cut.norm())) {
                broken.add(cut);
                keys.add(-excess / cut.norm());
            }
        }
        int[] order = Sorting.order(keys.toDoubleArray(), keys.size());
        List<PooledCut> chosen = new ArrayList<>();
        for (int k = 0; k < order.length && k < MOST_AT_ONCE + rows.size() / 50; k++) {
            chosen.add(broken.get(order[k]));
        }
        return chosen;
    }
}
