package dev.sorrel.nn.internal.policy;

import dev.sorrel.Hint;
import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * All that was learned about a family: the contents of a policy file. Any part may be absent.
 *
 * @param settings solver settings, by name
 * @param actor kept even if it is not used, so that training can go on from it
 *
 * @param notes how it was made, beyond what the actor records
 */
public record PolicyContents(
        Map<String, String> settings,
        List<Hint> hints,
        Optional<Actor> actor,
        NetworkUse use,
        Map<String, String> notes)
        implements BranchingRule {
    /** The default solver. */
    public static final PolicyContents EMPTY =
            new PolicyContents(Map.of(), List.of(), Optional.empty(), NetworkUse.NONE, Map.of());

    /** The note that lists which of the settings are plug-ins', separated by commas. */
    public static final String PLUGIN_SETTINGS = "plugin_settings";

    /** Refuses a use without a network. */
    public PolicyContents {
        // In this order a group comes before its parts, which therefore win.
        settings = Collections.unmodifiableMap(new TreeMap<>(settings));
        hints = List.copyOf(hints);
        notes = Map.copyOf(notes);
        if (actor.isEmpty() && !use.equals(NetworkUse.NONE)) {
            throw new IllegalArgumentException("it has no network to use as '" + use + "'");
        }
    }

    /** A network that decides alone, and nothing else. */
    public static PolicyContents of(Actor actor) {
        return EMPTY.withNetwork(actor, NetworkUse.ALONE);
    }

    public PolicyContents withNetwork(Actor other, NetworkUse otherUse) {
        return new PolicyContents(settings, hints, Optional.of(other), otherUse, notes);
    }

    public PolicyContents withSolver(Map<String, String> otherSettings, List<Hint> otherHints) {
        return new PolicyContents(otherSettings, otherHints, actor, use, notes);
    }

    public PolicyContents withNotes(Map<String, String> otherNotes) {
        return new PolicyContents(settings, hints, actor, use, otherNotes);
    }

    /** Whether it is no more than a network that decides alone. */
    public boolean isBareNetwork() {
        return settings.isEmpty() && hints.isEmpty() && use.equals(NetworkUse.ALONE) && notes.isEmpty();
    }

    /** The solver with these settings and hints, and with this rule if the network is used. */
    public Solver applyTo(Solver solver) {
        Solver changed = hints.isEmpty() ? solver : solver.withHints(hints);
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            changed = with(changed, setting.getKey(), setting.getValue());
        }
        return use.equals(NetworkUse.NONE) ? changed : changed.withBranching(this);
    }

    private Solver with(Solver solver, String name, String value) {
        if (pluginSettings().contains(name)
                && solver.pluginSettings().stream()
                        .noneMatch(setting -> setting.name().equals(name))) {
            throw new IllegalArgumentException(
                    "the policy sets " + name + ", which belongs to a plug-in that the solver"
                            + " lacks; give it the plug-ins that the policy was learned with,"
                            + " by --plugin or Solver.withPlugin");
        }
        return solver.with(name, value);
    }

    /** The names among its settings that plug-ins declare. */
    List<String> pluginSettings() {
        return List.of(notes.getOrDefault(PLUGIN_SETTINGS, "").split(","));
    }

    /** Has the network's kernels compiled on another thread, while the caller reads a model and solves its root. */
    public void warmUp() {
        if (!use.equals(NetworkUse.NONE) && use.delay() == 0) {
            actor.orElseThrow().warmUp();
        }
    }

    @Override
    public BranchingRule forSearch(Problem problem) {
        if (use.equals(NetworkUse.NONE)) {
            return BranchingRules.reliability();
        }
        Actor network = actor.orElseThrow();
        return use.delay() == 0
                ? networkRule(network, problem)
                : new DelayedNetworkRule(
                        () -> networkRule(network, problem), network::warmUp, 1_000_000L * use.delay());
    }

    private BranchingRule networkRule(Actor network, Problem problem) {
        return switch (use.kind()) {
            case SHORTLIST -> network.handover().around(Shortlists.probed(network.logits(problem), use.size()));
            case AMONG -> network.handover().around(Shortlists.among(network.logits(problem), use.size()));
            default -> network.forSearch(problem);
        };
    }

    @Override
    public int select(NodeState state) {
        return forSearch(state.problem()).select(state);
    }

    @Override
    public boolean isConcurrent() {
        return true;
    }
}
