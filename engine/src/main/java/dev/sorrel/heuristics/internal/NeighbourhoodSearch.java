package dev.sorrel.heuristics.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Part;
import dev.sorrel.internal.Sorting;
import dev.sorrel.relaxation.internal.Relaxation;
import java.util.function.Consumer;

/**
 * Fixes most integers, with propagation, and searches the rest as a model of its own. The share left free adapts: it
 * grows when the search ends early, and shrinks when it runs out of work (Hendel, Mathematical Programming
 * Computation 14, 2022).
 */
final class NeighbourhoodSearch implements Heuristic {
    private static final double MOST_FREE_AT_FIRST = 0.4;
    private static final double MOST_FREE = 0.8;
    private static final int MOST_FAILED_FIXINGS = 200;

    final Neighbourhood neighbourhood;
    private double freeShare = MOST_FREE_AT_FIRST;
    private int calls;
    private double reward = 1;

    NeighbourhoodSearch(Neighbourhood neighbourhood) {
        this.neighbourhood = neighbourhood;
    }

    @Override
    public Part part() {
        return neighbourhood.part;
    }

    /** An optimistic guess of the chance that the next call improves the incumbent. */
    double promise() {
        return reward / (1 + calls);
    }

    void succeeded() {
        reward += 2;
    }

    @Override
    public void run(HeuristicHost host, long work, Consumer<double[]> offer) {
        Relaxation relaxation = host.relaxation();
        Domain domain = relaxation.domain();
        int mark = domain.mark();
        double left = fix(host);
        calls++;
        if (domain.isEmpty() || left > MOST_FREE) {
            domain.undoTo(mark);
            return;
        }
        SubModel part = new SubModel(relaxation);
        domain.undoTo(mark);
        HeuristicHost.PartOutcome outcome = host.solvePart(part.model(), work);
        if (outcome.best().isPresent()) {
            offer.accept(part.expand(outcome.best().get()));
        }
        double tried = calls == 1 ? Math.max(0.01, left) : freeShare;
        double factor = outcome.isComplete() ? 1.4 : outcome.best().isPresent() ? 1 : 0.7;
        freeShare = Math.min(MOST_FREE, Math.max(0.002, factor * tried));
    }

    /** Returns the share of the integers that is still free. */
    private double fix(HeuristicHost host) {
        Relaxation relaxation = host.relaxation();
        Domain domain = relaxation.domain();
        double[] centre = neighbourhood.centre(host);
        double[] doubts = neighbourhood.doubts(host);
        int[] order = new int[relaxation.integers().length];
        double[] keys = new double[order.length];
        int total = 0;
        int count = 0;
        for (int j : relaxation.integers()) {
            total += domain.globalLower(j) < domain.globalUpper(j) ? 1 : 0;
            if (!domain.isFixed(j)) {
                keys[count] = doubts[j];
                order[count++] = j;
            }
        }
        Sorting.byKey(order, keys, count);
        relaxation.clock().spend(100L * order.length);
        boolean[] counted = new boolean[centre.length];
        int free = count;
        int failures = 0;
        for (int k = 0;
                k < count
                        && failures < MOST_FAILED_FIXINGS
                        && !relaxation.clock().isOverdue();
                k++) {
            // The first search leaves free only what is in doubt, however little that is.
            if (free <= freeShare * total && (calls > 0 || keys[k] > 0)) {
                break;
            }
            int mark = domain.mark();
            domain.fix(order[k], domain.clamp(order[k], Math.rint(centre[order[k]])));
            if (domain.propagate()) {
                free -= newlyFixed(relaxation, mark, counted);
            } else {
                domain.undoTo(mark);
                failures++;
            }
        }
        return (double) free / Math.max(1, total);
    }

    private static int newlyFixed(Relaxation relaxation, int mark, boolean[] counted) {
        Domain domain = relaxation.domain();
        int fixed = 0;
        for (int position = mark; position < domain.mark(); position++) {
            int j = domain.trail().code(position) >> 1;
            if (!counted[j] && relaxation.model().isInteger(j) && domain.isFixed(j)) {
                counted[j] = true;
                fixed++;
            }
        }
        return fixed;
    }
}
