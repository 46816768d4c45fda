package dev.sorrel.cuts.internal.builtin;

import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.Tolerances;

/** A set of the binaries of a {@link BaseRow} whose weights together exceed its side, and the cuts that lift it. */
final class Cover {
    private final BaseRow row;
    private int[] items = {};
    private double[] keys;
    private boolean[] inCover;

    /** The sums of the cover's largest weights, after each is capped. */
    private double[] sums;

    private int size;

    /** By how much the cover's weights exceed the side. */
    private double excess;

    /** The value at the point of the terms that are not binaries and make room. */
    private double relief;

    private boolean mixed;

    Cover(BaseRow row) {
        this.row = row;
    }

    /** Makes the binaries' weights positive and chooses the cover that the point comes nearest to filling. */
    private boolean choose() {
        if (items.length < row.count) {
            items = new int[2 * row.count];
            keys = new double[items.length];
            inCover = new boolean[items.length];
            sums = new double[items.length + 1];
        }
        int count = 0;
        relief = -row.continuousActivity;
        mixed = row.firstInteger > 0;
        for (int t = row.firstInteger; t < row.count; t++) {
            inCover[t] = false;
            if (row.range[t] != 1) {
                mixed |= row.coefficient[t] < 0;
                relief -= Math.min(0, row.coefficient[t]) * row.distance[t];
                continue;
            }
            if (row.coefficient[t] < 0) {
                row.magnitude -= row.coefficient[t];
                row.complement(t);
            }
            if (row.distance[t] > Tolerances.INTEGRALITY) {
                items[count] = t;
                keys[count++] = (1 - row.distance[t]) / row.coefficient[t] - 1e-12 * row.coefficient[t];
            }
        }
        row.spend(10L * row.count + 40L * count);
        row.side += Tolerances.ROUND_OFF * row.magnitude;
        Sorting.byKey(items, keys, count);
        double margin = 1e-5 + 1e-9 * row.magnitude;
        excess = -row.side;
        for (size = 0; size < count && excess <= margin; size++) {
            excess += row.coefficient[items[size]];
        }
        return row.side > 0 && excess > margin && dropNeedlessItems(margin);
    }

    private boolean dropNeedlessItems(double margin) {
        int kept = size;
        for (int k = size - 1; k >= 0 && !mixed; k--) {
            if (row.coefficient[items[k]] < excess - margin) {
                excess -= row.coefficient[items[k]];
                items[k] = items[--kept];
            }
        }
        size = kept;
        for (int k = 0; k < size; k++) {
            inCover[items[k]] = true;
            keys[k] = -row.coefficient[items[k]];
        }
        Sorting.byKey(items, keys, size);
        return size > 0;
    }

    /** Offers the lifted cover cut that fits the row, and tells whether it was a good one. */
    boolean offer() {
        return choose() && (mixed ? offerMixed() : offerPure());
    }

    /**
     * The sequence-independent lifting of Letchford and Souli (Operations Research Letters 47, 2019). The cover's
     * weights are capped at the level where they add up to the capacity; an item heavier than the h largest capped
     * weights together gets the coefficient h.
     */
    private boolean offerPure() {
        double capacity = row.side + Tolerances.FEASIBILITY;
        double cap = capacity / size;
        double light = 0;
        for (int k = size - 1; k > 0 && row.coefficient[items[k]] < cap; k--) {
            light += row.coefficient[items[k]];
            cap = (capacity - light) / k;
        }
        for (int h = 1; h <= size; h++) {
            sums[h] = sums[h - 1] + Math.min(cap, row.coefficient[items[h - 1]]);
        }
        double activity = 0;
        for (int t = row.firstInteger; t < row.count; t++) {
            int h = inCover[t] ? 1 : 0;
            while (row.range[t] == 1 && h < size && row.coefficient[t] > sums[h + 1] * (1 + 1e-9)) {
                h++;
            }
            row.rounded[t] = h;
            activity += h * row.distance[t];
        }
        return activity > size - 1 + 1e-4 && row.offer(0, size - 1);
    }

    /**
     * The lifted cover for a knapsack with continuous room (Marchand and Wolsey, Mathematical Programming 85, 1999).
     * Where the binaries stand for flows through their variable bounds, it is a lifted flow cover.
     */
    private boolean offerMixed() {
        int heavy = 0;
        while (heavy < size && row.coefficient[items[heavy]] > excess) {
            sums[heavy + 1] = sums[heavy] + row.coefficient[items[heavy]];
            heavy++;
        }
        if (heavy == 0) {
            return false;
        }
        double upper = -excess;
        double activity = -relief;
        for (int t = row.firstInteger; t < row.count; t++) {
            double weight = row.coefficient[t];
            if (row.range[t] != 1) {
                row.rounded[t] = Math.min(0, weight);
                continue;
            }
            row.rounded[t] = inCover[t] ? Math.min(weight, excess) : lifted(weight, heavy);
            upper += inCover[t] ? row.rounded[t] : 0;
            activity += row.rounded[t] * row.distance[t];
        }
        return activity > upper + 1e-4 * excess && row.offer(1, upper + Tolerances.ROUND_OFF * row.magnitude);
    }

    private double lifted(double weight, int heavy) {
        for (int h = 1; h <= heavy; h++) {
            if (weight <= sums[h]) {
                return (h - 1) * excess + Math.max(0, weight - sums[h] + excess);
            }
        }
        return heavy * excess + weight - sums[heavy];
    }
}
