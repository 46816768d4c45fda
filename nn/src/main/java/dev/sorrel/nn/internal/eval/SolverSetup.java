package dev.sorrel.nn.internal.eval;

import dev.sorrel.Hint;
import dev.sorrel.Solver;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.nn.internal.policy.PolicyContents;
import dev.sorrel.nn.internal.policy.PolicyFile;
import dev.sorrel.search.NodeSelector;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How the solver works, the branching rule apart, as plain data.
 *
 * @param lp dual or ojalgo
 * @param nodeSelection best-bound, best-estimate or depth-first
 * @param without the parts that the user has switched off
 * @param settings learned ones, over which the user's choices win
 */
public record SolverSetup(
        String lp, String nodeSelection, List<String> without, Map<String, String> settings, List<Hint> hints)
        implements Serializable {
    public static final SolverSetup DEFAULT = new SolverSetup("dual", "best-bound", List.of());

    public SolverSetup {
        without = without.stream().distinct().sorted().toList();
        settings = Map.copyOf(settings);
        hints = List.copyOf(hints);
    }

    public SolverSetup(String lp, String nodeSelection, List<String> without) {
        this(lp, nodeSelection, without, Map.of(), List.of());
    }

    public SolverSetup with(Map<String, String> learned, List<Hint> learnedHints) {
        return new SolverSetup(lp, nodeSelection, without, learned, learnedHints);
    }

    public Solver solver() {
        return applyTo(Solver.create());
    }

    Solver applyTo(Solver solver) {
        LpEngine engine =
                switch (lp) {
                    case "dual" -> LpEngine.dual();
                    case "ojalgo" -> LpEngine.ojAlgo();
                    default -> throw new IllegalArgumentException("there is no LP engine '" + lp + "'");
                };
        Solver changed = PolicyContents.EMPTY
                .withSolver(settings, hints)
                .applyTo(solver)
                .withLpEngine(engine)
                .without(without.toArray(String[]::new));
        return switch (nodeSelection) {
            case "best-bound" -> changed;
            case "best-estimate" -> changed.withNodeSelector(NodeSelector.bestEstimate());
            case "depth-first" -> changed.withNodeSelector(NodeSelector.depthFirst());
            default -> throw new IllegalArgumentException("there is no node selection '" + nodeSelection + "'");
        };
    }

    /** Whether the user has chosen the order of nodes. */
    public boolean fixesOrder() {
        return !nodeSelection.equals(DEFAULT.nodeSelection);
    }

    public Map<String, String> metadata() {
        Map<String, String> all =
                new TreeMap<>(Map.of("lp", lp, "node_selection", nodeSelection, "without", String.join(",", without)));
        if (!settings.isEmpty()) {
            all.put("trained_with", PolicyFile.formatSettings(settings));
        }
        return all;
    }

    /** Journals of version 1 know a job by this text, so it must stay as it is where nothing is learned. */
    @Override
    public String toString() {
        String learned = settings.isEmpty() && hints.isEmpty()
                ? ""
                : ", " + PolicyFile.formatSettings(settings) + ", " + hints.hashCode();
        return "SolverSetup[lp=" + lp + ", nodeSelection=" + nodeSelection + ", without=" + without + learned + "]";
    }
}
