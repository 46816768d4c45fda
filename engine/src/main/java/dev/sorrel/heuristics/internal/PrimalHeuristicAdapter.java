package dev.sorrel.heuristics.internal;

import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.heuristics.PrimalHeuristic;

/** A {@link PrimalHeuristic} as a plug-in. */
public record PrimalHeuristicAdapter(PrimalHeuristic heuristic) implements Heuristic {
    @Override
    public void search(HeuristicContext context) {
        heuristic.search(context.node(), context::offer);
    }

    @Override
    public double share(Timing timing) {
        return timing == Timing.EVERY_NODE ? 1 : 0;
    }

    @Override
    public String name() {
        return heuristic.name();
    }

    @Override
    public boolean isConcurrent() {
        return heuristic.isConcurrent();
    }
}
