package dev.sorrel.relaxation.internal;

import dev.sorrel.constraints.internal.Switch;
import dev.sorrel.domain.internal.BinaryProbe;
import dev.sorrel.domain.internal.CliqueTable;
import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.internal.WorkClock;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The switches of a relaxation. The LP knows one only once its binary is fixed. Until then, a binary whose switch the
 * LP point breaks is shown as one half, so that rules, probes and dives treat it like any fractional variable.
 */
public final class Switches {
    private static final double UNDECIDED = 0.5;
    private static final double BROKEN_FROM = 0.1 * Tolerances.FEASIBILITY;

    private final List<Switch> all;
    private final Domain domain;
    private final WorkClock clock;
    /** By code, the bounds that switches can give it. */
    private final Map<Integer, DoubleArrayList> levels = new HashMap<>();

    private final BitSet controlled = new BitSet();

    /** By code, the bound that held after loading, before any cutoff. */
    private double[] loaded = {};

    Switches(List<Switch> all, Domain domain, WorkClock clock) {
        this.all = all;
        this.domain = domain;
        this.clock = clock;
        for (Switch each : all) {
            controlled.set(each.column());
            levels.computeIfAbsent(Domain.code(each.column(), each.upper()), code -> new DoubleArrayList())
                    .add(each.upper() ? -each.bound() : each.bound());
        }
    }

    public List<Switch> all() {
        return all;
    }

    boolean controls(int variable) {
        return controlled.get(variable);
    }

    /**
     * The LP's bound on a code of a continuous variable, given the model's. It rises to the switches' own values only,
     * since what propagation makes of a cutoff would leave LPs that are feasible by a hair.
     */
    double lpBound(int code, double inModel) {
        double bound = inModel == Double.NEGATIVE_INFINITY && loaded.length > 0 ? loaded[code] : inModel;
        DoubleArrayList values = controls(code >> 1) ? levels.get(code) : null;
        for (int k = 0; values != null && k < values.size(); k++) {
            if (values.getDouble(k) <= domain.bound(code) + Tolerances.FEASIBILITY) {
                bound = Math.max(bound, Math.min(values.getDouble(k), domain.bound(code)));
            }
        }
        return bound;
    }

    /** Marks the binaries of broken switches in the point, and returns them with the fractional ones, ascending. */
    int[] markBroken(double[] point, int[] fractional) {
        if (all.isEmpty()) {
            return fractional;
        }
        BitSet candidates = new BitSet();
        for (int j : fractional) {
            candidates.set(j);
        }
        for (Switch each : all) {
            if (each.excessAt(point) > BROKEN_FROM
                    && each.isOnAt(point)
                    && !candidates.get(each.binary())
                    && !domain.isFixed(each.binary())) {
                candidates.set(each.binary());
                point[each.binary()] = UNDECIDED;
            }
        }
        clock.spend(8L * all.size());
        return candidates.stream().toArray();
    }

    /** Gives them to the domain, and draws the bounds that hold whichever way a binary goes. */
    public void load(long work) {
        for (Switch each : all) {
            domain.switches()
                    .add(
                            CliqueTable.literal(each.binary(), each.value()),
                            Domain.code(each.column(), each.upper()),
                            each.upper() ? -each.bound() : each.bound());
        }
        if (all.isEmpty() || !domain.commit()) {
            return;
        }
        long end = clock.now() + work;
        BinaryProbe probe = new BinaryProbe(domain);
        BitSet done = new BitSet();
        for (int k = 0; k < all.size() && clock.now() < end && !clock.isOverdue(); k++) {
            int binary = all.get(k).binary();
            if (!done.get(binary)) {
                done.set(binary);
                probe.probe(binary, (probed, code, atZero, atOne, indirect) -> {});
            }
        }
        loaded = new double[2 * domain.variableCount()];
        Arrays.setAll(loaded, domain::globalBound);
    }
}
