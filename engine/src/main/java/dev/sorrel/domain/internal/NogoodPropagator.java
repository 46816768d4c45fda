package dev.sorrel.domain.internal;

import dev.sorrel.internal.Sorting;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * Propagates nogoods by watching two bounds of each (Moskewicz et al., DAC 2001): nothing follows from one while two of
 * its bounds are not reached, and nothing needs undoing. Learned ones age, and the oldest are forgotten.
 */
public final class NogoodPropagator {
    private final Domain domain;
    private final double[] bound;
    private final Nogood[][] watchers;
    private final int[] counts;
    private final List<Nogood> learned = new ArrayList<>();
    private final List<Nogood> toRecheck = new ArrayList<>();
    private long prunes;
    private long deductions;

    NogoodPropagator(Domain domain) {
        this.domain = domain;
        bound = domain.bound;
        watchers = new Nogood[bound.length][];
        counts = new int[bound.length];
    }

    /** Adds a row of the model: two or more bounds, none of them reached yet. The arrays are kept. */
    void addRow(int[] codes, double[] values) {
        Nogood nogood = new Nogood(codes, values, false);
        watch(nogood, 0);
        watch(nogood, 1);
    }

    /** Adds a nogood that holds everywhere, with distinct codes. It first acts at the next propagation. */
    public void learn(int[] codes, double[] values, String source) {
        if (codes.length == 0) {
            domain.failGlobally(source);
        } else if (codes.length == 1) {
            domain.raiseGlobally(codes[0] ^ 1, 1 - values[0], source);
        } else {
            domain.guard().check(codes, values, source);
            Nogood nogood = new Nogood(codes, values, true);
            nogood.usedAt = domain.clock.now();
            watch(nogood, 0);
            watch(nogood, 1);
            learned.add(nogood);
            toRecheck.add(nogood);
        }
    }

    public List<Nogood> learned() {
        return Collections.unmodifiableList(learned);
    }

    /** How often a learned nogood has emptied the domain. */
    public long prunes() {
        return prunes;
    }

    /** How often a learned nogood has tightened a bound. */
    public long deductions() {
        return deductions;
    }

    /** Keeps only so many of the learned nogoods: those that are short or were of use most recently. */
    public void keepBest(int count) {
        double[] keys = new double[learned.size()];
        for (int k = 0; k < keys.length; k++) {
            Nogood nogood = learned.get(k);
            keys[k] = (domain.clock.now() - nogood.usedAt) * (nogood.size() - 1.9);
        }
        int[] order = Sorting.order(keys, keys.length);
        for (int k = count; k < order.length; k++) {
            learned.get(order[k]).forgotten = true;
        }
        learned.removeIf(nogood -> nogood.forgotten);
    }

    private void watch(Nogood nogood, int slot) {
        int code = nogood.codes[slot];
        if (watchers[code] == null) {
            watchers[code] = new Nogood[4];
        } else if (counts[code] == watchers[code].length) {
            watchers[code] = Arrays.copyOf(watchers[code], 2 * counts[code]);
        }
        watchers[code][counts[code]++] = nogood;
    }

    private void unwatch(Nogood nogood, int slot) {
        int code = nogood.codes[slot];
        int k = counts[code] - 1;
        while (watchers[code][k] != nogood) {
            k--;
        }
        watchers[code][k] = watchers[code][--counts[code]];
    }

    void propagate(int code) {
        Nogood[] list = watchers[code];
        int count = counts[code];
        int kept = 0;
        for (int k = 0; k < count; k++) {
            Nogood nogood = list[k];
            if (!nogood.forgotten && (domain.isEmpty() || visit(nogood, code))) {
                list[kept++] = nogood;
            }
        }
        counts[code] = kept;
        domain.clock.spend(12L * count);
    }

    /** Tells whether the nogood still watches the code. */
    private boolean visit(Nogood nogood, int code) {
        int[] codes = nogood.codes;
        double[] values = nogood.values;
        if (codes[0] == code) {
            nogood.swap(0, 1);
        }
        if (bound[code] < values[1] || -bound[codes[0] ^ 1] < values[0]) {
            return true;
        }
        int k = nogood.searchFrom;
        for (int step = 2; step < codes.length; step++) {
            if (bound[codes[k]] < values[k]) {
                nogood.searchFrom = k;
                nogood.swap(1, k);
                watch(nogood, 1);
                domain.clock.spend(2L * step);
                return false;
            }
            k = k + 1 == codes.length ? 2 : k + 1;
        }
        domain.clock.spend(2L * codes.length);
        act(nogood, false);
        return true;
    }

    /** All bounds but the first are reached, so the first must not be. */
    private void act(Nogood nogood, boolean late) {
        domain.raise(nogood.codes[0] ^ 1, 1 - nogood.values[0], nogood, 0);
        if (nogood.learned) {
            nogood.actedLate = late;
            nogood.usedAt = domain.clock.now();
            prunes += domain.isEmpty() ? 1 : 0;
            deductions++;
        }
    }

    void undone(Nogood nogood) {
        if (nogood.actedLate) {
            nogood.actedLate = false;
            toRecheck.add(nogood);
        }
    }

    /** Looks at the nogoods whose watched bounds may have been reached before they were watched. */
    void recheck() {
        while (!toRecheck.isEmpty() && !domain.isEmpty()) {
            Nogood nogood = toRecheck.remove(toRecheck.size() - 1);
            if (!nogood.forgotten) {
                unwatch(nogood, 0);
                unwatch(nogood, 1);
                bringLatestTo(nogood, 0);
                bringLatestTo(nogood, 1);
                watch(nogood, 0);
                watch(nogood, 1);
                if (bound[nogood.codes[1]] >= nogood.values[1] && -bound[nogood.codes[0] ^ 1] >= nogood.values[0]) {
                    act(nogood, true);
                }
            }
        }
    }

    /** Moves a bound that is not reached to the slot, or else the one that will be undone first. */
    private void bringLatestTo(Nogood nogood, int slot) {
        int best = slot;
        int latest = Integer.MIN_VALUE;
        for (int k = slot; k < nogood.size() && latest < Integer.MAX_VALUE; k++) {
            int code = nogood.codes[k];
            int reachedAt = bound[code] < nogood.values[k] ? Integer.MAX_VALUE : domain.latest[code];
            if (reachedAt > latest) {
                latest = reachedAt;
                best = k;
            }
        }
        nogood.swap(slot, best);
        domain.clock.spend(10 + 2L * nogood.size());
    }
}
