package dev.sorrel.heuristics.internal.builtin;

import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.HeuristicContext;

/** Runs a {@link LocalSearch} from each new solution, with single moves or with swaps. */
public final class LocalImprovement implements Heuristic {
    private final boolean swaps;

    public LocalImprovement(boolean swaps) {
        this.swaps = swaps;
    }

    @Override
    public String name() {
        return swaps ? "swap" : "one-opt";
    }

    @Override
    public String settingDescription() {
        return swaps ? "Moves pairs of integers of a solution" : "Moves single integers of a solution";
    }

    @Override
    public boolean hasWorkBudget() {
        return false;
    }

    @Override
    public double share(Timing timing) {
        return timing == Timing.NEW_SOLUTION ? 1 : 0;
    }

    @Override
    public void search(HeuristicContext context) {
        LocalSearch search = context.shared(LocalSearch.class, () -> new LocalSearch(context));
        search.load(context.startPoint());
        if ((swaps ? search.swapPairs() : search.shiftSingles()) > 0) {
            context.offer(search.point());
        }
    }
}
