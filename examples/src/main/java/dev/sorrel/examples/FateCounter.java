package dev.sorrel.examples;

import dev.sorrel.Solver;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;

/** A listener that counts how nodes end. It has state, so it serves one solve. */
public final class FateCounter implements SearchListener {
    private final Map<NodeOutcome, Integer> counts = new EnumMap<>(NodeOutcome.class);

    @Override
    public void nodeClosed(Node node, SearchProgress progress) {
        counts.merge(node.outcome(), 1, Integer::sum);
    }

    public Map<NodeOutcome, Integer> counts() {
        return Collections.unmodifiableMap(counts);
    }

    public static void main(String[] arguments) {
        FateCounter counter = new FateCounter();
        System.out.println(Solver.create().withListener(counter).solve(SampleModels.auction()));
        System.out.println(counter.counts());
    }
}
