package dev.sorrel.heuristics.internal.builtin;

import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.heuristics.SubMipResult;
import dev.sorrel.internal.Sorting;
import java.util.List;

/**
 * Fixes most integers, with propagation, and searches the rest as a model of its own. The share left free adapts: it
 * grows when the search ends early, and shrinks when it runs out of work (Hendel, Mathematical Programming
 * Computation 14, 2022).
 */
public final class NeighbourhoodSearch implements Heuristic {
    private static final double MOST_FREE_AT_FIRST = 0.4;
    private static final double MOST_FREE = 0.8;
    private static final int MOST_FAILED_FIXINGS = 200;

    /** Hints are worth this many times the usual work at the root. */
    private static final double SHARE_OF_HINTS = 4;

    private final Neighbourhood neighbourhood;
    private double freeShare = MOST_FREE_AT_FIRST;
    private int calls;

    public NeighbourhoodSearch(Neighbourhood neighbourhood) {
        this.neighbourhood = neighbourhood;
    }

    @Override
    public String name() {
        return neighbourhood.id;
    }

    @Override
    public String settingDescription() {
        return neighbourhood.description;
    }

    @Override
    public double share(Timing timing) {
        if (timing == Timing.AFTER_CUTS && neighbourhood == Neighbourhood.LIKELY) {
            return SHARE_OF_HINTS;
        }
        return timing == Timing.NEIGHBOURHOOD ? 1 : 0;
    }

    @Override
    public boolean isReady(HeuristicContext context) {
        return context.solutionCount() >= neighbourhood.solutionsNeeded
                && (neighbourhood != Neighbourhood.LIKELY || context.hasHints());
    }

    @Override
    public Heuristic forSearch() {
        return new NeighbourhoodSearch(neighbourhood);
    }

    @Override
    public void search(HeuristicContext context) {
        double left = fix(context);
        calls++;
        if (context.isInfeasible() || left > MOST_FREE) {
            return;
        }
        SubMipResult result = context.solveSubMip(List.of(), context.budget());
        double tried = calls == 1 ? Math.max(0.01, left) : freeShare;
        double factor = result.isComplete() ? 1.4 : result.foundSolution() ? 1 : 0.7;
        freeShare = Math.min(MOST_FREE, Math.max(0.002, factor * tried));
    }

    /** Returns the share of the integers that is still free. */
    private double fix(HeuristicContext context) {
        double[] centre = neighbourhood.centre(context);
        double[] uncertainties = neighbourhood.uncertainties(context);
        int[] order = context.integers();
        double[] keys = new double[order.length];
        int total = 0;
        int count = 0;
        for (int j : order) {
            total += context.globalLower(j) < context.globalUpper(j) ? 1 : 0;
            if (!context.isFixed(j)) {
                keys[count] = uncertainties[j];
                order[count++] = j;
            }
        }
        Sorting.byKey(order, keys, count);
        context.spend(100L * order.length);
        boolean[] counted = new boolean[centre.length];
        int free = count;
        int failures = 0;
        for (int k = 0; k < count && failures < MOST_FAILED_FIXINGS && !context.isStopped(); k++) {
            // The first search leaves free only what is uncertain, however little that is.
            if (free <= freeShare * total && (calls > 0 || keys[k] > 0)) {
                break;
            }
            int mark = context.mark();
            context.fix(order[k], context.clamp(order[k], Math.rint(centre[order[k]])));
            if (context.propagate()) {
                free -= newlyFixed(context, mark, counted);
            } else {
                context.undoTo(mark);
                failures++;
            }
        }
        return (double) free / Math.max(1, total);
    }

    private static int newlyFixed(HeuristicContext context, int mark, boolean[] counted) {
        int fixed = 0;
        for (int position = mark; position < context.mark(); position++) {
            int j = context.changedVariable(position);
            if (!counted[j] && context.model().isInteger(j) && context.isFixed(j)) {
                counted[j] = true;
                fixed++;
            }
        }
        return fixed;
    }
}
