package dev.sorrel.nn.internal.eval;

import dev.sorrel.Solver;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.search.NodeSelector;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * How the solver works, the branching rule apart, as plain data.
 *
 * @param lp dual or ojalgo
 * @param nodeSelection best-bound, best-estimate or depth-first
 * @param without the parts that are switched off
 */
public record SolverSetup(String lp, String nodeSelection, List<String> without) implements Serializable {
    public static final SolverSetup DEFAULT = new SolverSetup("dual", "best-bound", List.of());

    public SolverSetup {
        without = without.stream().distinct().sorted().toList();
    }

    public Solver solver() {
        LpEngine engine =
                switch (lp) {
                    case "dual" -> LpEngine.dual();
                    case "ojalgo" -> LpEngine.ojAlgo();
                    default -> throw new IllegalArgumentException("there is no LP engine '" + lp + "'");
                };
        NodeSelector selector =
                switch (nodeSelection) {
                    case "best-bound" -> NodeSelector.bestBound();
                    case "best-estimate" -> NodeSelector.bestEstimate();
                    case "depth-first" -> NodeSelector.depthFirst();
                    default -> throw new IllegalArgumentException("there is no node selection '" + nodeSelection + "'");
                };
        return Solver.create().withLpEngine(engine).withNodeSelector(selector).without(without.toArray(String[]::new));
    }

    public Map<String, String> metadata() {
        return Map.of("lp", lp, "node_selection", nodeSelection, "without", String.join(",", without));
    }
}
