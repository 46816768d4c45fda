package dev.sorrel.nn.internal.eval;

import dev.sorrel.Hint;
import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.nn.internal.policy.PolicyContents;
import dev.sorrel.nn.internal.policy.PolicyFile;
import dev.sorrel.search.NodeSelector;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * How the solver works, the branching rule apart, as plain data.
 *
 * @param lp dual or ojalgo
 * @param nodeSelection best-bound, best-estimate or depth-first
 * @param without the parts that the user has switched off
 * @param settings learned ones, over which the user's choices win
 * @param plugins the user's own; a branching rule among them takes the place of the default rule
 */
public record SolverSetup(
        String lp,
        String nodeSelection,
        List<String> without,
        Map<String, String> settings,
        List<Hint> hints,
        List<PluginHandle> plugins)
        implements Serializable {
    public static final SolverSetup DEFAULT = new SolverSetup("dual", "best-bound", List.of());

    public SolverSetup {
        without = without.stream().distinct().sorted().toList();
        settings = Map.copyOf(settings);
        hints = List.copyOf(hints);
        plugins = List.copyOf(plugins);
    }

    public SolverSetup(String lp, String nodeSelection, List<String> without) {
        this(lp, nodeSelection, without, Map.of(), List.of(), List.of());
    }

    public SolverSetup with(Map<String, String> learned, List<Hint> learnedHints) {
        return new SolverSetup(lp, nodeSelection, without, learned, learnedHints, plugins);
    }

    public SolverSetup withPlugins(List<PluginHandle> added) {
        return new SolverSetup(lp, nodeSelection, without, settings, hints, added);
    }

    public Solver solver() {
        return applyTo(base());
    }

    /** The default solver with the plug-ins. They come first, since all else may name their settings. */
    public Solver base() {
        Solver solver = Solver.create();
        for (PluginHandle handle : plugins) {
            solver = solver.withPlugin(handle.plugin());
        }
        return solver;
    }

    /** The user's branching rule, if the plug-ins have one. */
    public Optional<BranchingRule> ownRule() {
        return last(BranchingRule.class);
    }

    Optional<NodeSelector> ownSelector() {
        return last(NodeSelector.class);
    }

    private <T> Optional<T> last(Class<T> kind) {
        return plugins.stream()
                .map(PluginHandle::plugin)
                .filter(kind::isInstance)
                .map(kind::cast)
                .reduce((earlier, later) -> later);
    }

    /** The rule that decides where no network does. */
    public Brancher defaultRule() {
        return ownRule().isPresent() ? Brancher.OfSolver.RULE : Brancher.Classical.RPB;
    }

    /** The plug-ins' names, separated by commas. */
    public String pluginNames() {
        return plugins.stream().map(handle -> handle.plugin().name()).collect(Collectors.joining(","));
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
        return !nodeSelection.equals(DEFAULT.nodeSelection) || ownSelector().isPresent();
    }

    public Map<String, String> metadata() {
        Map<String, String> all =
                new TreeMap<>(Map.of("lp", lp, "node_selection", nodeSelection, "without", String.join(",", without)));
        if (!settings.isEmpty()) {
            all.put("trained_with", PolicyFile.formatSettings(settings));
        }
        if (!plugins.isEmpty()) {
            all.put("plugins", pluginNames());
        }
        return all;
    }

    /** Journals of version 1 know a job by this text, so it must stay as it is where nothing is learned. */
    @Override
    public String toString() {
        String learned = settings.isEmpty() && hints.isEmpty()
                ? ""
                : ", " + PolicyFile.formatSettings(settings) + ", " + hints.hashCode();
        return "SolverSetup[lp=" + lp + ", nodeSelection=" + nodeSelection + ", without=" + without + learned
                + (plugins.isEmpty() ? "" : ", plugins=" + pluginNames()) + "]";
    }
}
