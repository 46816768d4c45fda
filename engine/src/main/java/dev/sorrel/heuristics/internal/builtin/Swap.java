package dev.sorrel.heuristics.internal.builtin;

import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.HeuristicContext;

/** Runs a {@link LocalSearch} from each new solution. */
public final class Swap implements Heuristic {
    @Override
    public String name() {
        return "swap";
    }

    @Override
    public String settingDescription() {
        return "Moves single integers of a solution, and pairs of them";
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
        double[] point = context.startPoint();
        search.load(point);
        if (search.swapPairs() > 0) {
            context.offer(point);
        }
    }
}
