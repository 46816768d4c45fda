package dev.sorrel.solve.internal;

import dev.sorrel.SolverSetting;
import dev.sorrel.branching.internal.BranchingStyle;
import dev.sorrel.conflict.internal.ConflictAnalysis;
import dev.sorrel.cuts.internal.BuiltInSeparators;
import dev.sorrel.heuristics.internal.BuiltInHeuristics;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.Technique;
import dev.sorrel.plugin.internal.Registration;
import dev.sorrel.presolve.internal.PresolveLoop;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.solve.internal.formulation.ConnectedComponents;
import dev.sorrel.solve.internal.formulation.MatchedHints;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.solve.internal.worker.Coordinator;
import dev.sorrel.solve.internal.worker.Stage;
import dev.sorrel.symmetry.internal.Symmetry;
import dev.sorrel.tree.internal.branchandbound.NodeSplitter;
import dev.sorrel.tree.internal.branchandbound.RestartRule;
import dev.sorrel.tree.internal.branchandbound.TreeCuts;
import dev.sorrel.tree.internal.nodes.Frontier;
import dev.sorrel.tree.internal.propagators.Propagators;
import dev.sorrel.tree.internal.root.RootCuts;
import dev.sorrel.tree.internal.techniques.HeuristicScheduler;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The one list of the solver's named settings, gathered from the techniques that declare them. */
public final class Catalogue {

    public static final List<Technique> TECHNIQUES = techniques();

    private static final String PRESET = "preset";
    private static final SolverSetting ORDER = new SolverSetting(
            "search/order",
            List.of("default", "best-estimate", "depth-first"),
            "default",
            "Which open node comes next; by default the one with the best bound");
    private static final List<SolverSetting> CHOICES = choices();
    private static final List<Technique> NOT_IN_THE_PAPER =
            List.of(TreeCuts.TECHNIQUE, Stage.RESTART, RestartRule.TECHNIQUE);

    /** Released techniques that are gone. Their settings are still accepted, and do nothing. */
    private static final List<SolverSetting> RETIRED = List.of(setting("heuristics/one-opt", false, ""));

    private Catalogue() {}

    private static List<Technique> techniques() {
        List<Technique> techniques = new ArrayList<>(PresolveLoop.TECHNIQUES);
        techniques.addAll(List.of(ConnectedComponents.TECHNIQUE, Stage.RESTART, RestartRule.TECHNIQUE));
        techniques.addAll(Registration.techniques(Propagators.BUILT_IN));
        techniques.add(Stage.OBJECTIVE_STEPS);
        techniques.addAll(List.of(ConflictAnalysis.PROPAGATION, ConflictAnalysis.PROOFS));
        techniques.add(Symmetry.REPRESENTATIVES);
        techniques.addAll(List.of(RootCuts.TECHNIQUE, TreeCuts.TECHNIQUE));
        techniques.addAll(Registration.techniques(BuiltInSeparators.ALL));
        techniques.addAll(Registration.techniques(BuiltInHeuristics.ALL));
        techniques.addAll(List.of(HeuristicScheduler.TREE_DIVES, HeuristicScheduler.TREE_SEARCHES));
        techniques.add(Technique.budgeted(BranchingStyle.PROBES.name(), BranchingStyle.PROBES.description()));
        techniques.add(MatchedHints.PSEUDOCOSTS);
        techniques.addAll(List.of(Coordinator.DELAY, Coordinator.IDLE_WORK));
        return byGroup(techniques);
    }

    /** Puts the members of each group together, and keeps their order. */
    private static List<Technique> byGroup(List<Technique> techniques) {
        Map<String, List<Technique>> groups = new LinkedHashMap<>();
        for (Technique technique : techniques) {
            groups.putIfAbsent(technique.group(), new ArrayList<>());
            groups.get(technique.group()).add(technique);
        }
        List<Technique> grouped = new ArrayList<>();
        for (List<Technique> group : groups.values()) {
            grouped.addAll(group);
        }
        return List.copyOf(grouped);
    }

    private static List<SolverSetting> choices() {
        List<SolverSetting> choices = new ArrayList<>(BranchingStyle.CHOICES);
        choices.addAll(List.of(RootCuts.PATIENCE, Frontier.PLUNGES, NodeSplitter.FIRST_CHILD));
        choices.add(ORDER);
        return List.copyOf(choices);
    }

    /** The techniques that {@code preset=paper} switches off. */
    public static List<String> offInThePaper() {
        return NOT_IN_THE_PAPER.stream().map(Technique::name).toList();
    }

    /** The preset, then each group followed by its techniques, then the choices. */
    public static List<SolverSetting> settings() {
        List<SolverSetting> settings = new ArrayList<>();
        settings.add(new SolverSetting(
                PRESET,
                List.of("default", "paper", "stress"),
                "default",
                "paper: no tree cuts or restarts; stress: a test mode that forces restarts and sub-MIPs"));
        String group = "";
        for (Technique technique : TECHNIQUES) {
            if (!technique.group().equals(group)) {
                group = technique.group();
                boolean hasBudget = false;
                for (Technique other : TECHNIQUES) {
                    hasBudget |= other.group().equals(group) && other.hasBudget();
                }
                settings.add(setting(group, hasBudget, "Every part of this group"));
            }
            settings.add(settingOf(technique));
        }
        settings.addAll(CHOICES);
        return List.copyOf(settings);
    }

    static SolverSetting settingOf(Technique technique) {
        return setting(technique.name(), technique.hasBudget(), technique.description());
    }

    private static SolverSetting setting(String name, boolean hasBudget, String description) {
        List<String> values = hasBudget ? Effort.IDS : List.of(Effort.OFF.id(), Effort.DEFAULT.id());
        return new SolverSetting(name, values, Effort.DEFAULT.id(), description);
    }

    /** Changes the settings, or throws an {@link IllegalArgumentException} that says what would be valid. */
    public static void apply(String name, String value, Settings settings) {
        List<SolverSetting> ofPlugins = settings.pluginSettings;
        SolverSetting setting = Stream.of(settings(), ofPlugins, RETIRED)
                .flatMap(List::stream)
                .filter(candidate -> candidate.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no setting '" + name + "'"));
        if (!setting.values().contains(value)) {
            throw new IllegalArgumentException(
                    name + " must be one of " + String.join(", ", setting.values()) + ", not '" + value + "'");
        }
        if (name.equals(PRESET)) {
            applyPreset(value, settings);
        } else if (name.equals(ORDER.name())) {
            settings.selector = List.of(
                            NodeSelector.bestBound(), NodeSelector.bestEstimate(), NodeSelector.depthFirst())
                    .get(ORDER.values().indexOf(value));
        } else if (CHOICES.contains(setting) || ofPlugins.contains(setting)) {
            settings.choices.put(name, value);
        } else {
            settings.set(name, Effort.of(value));
        }
    }

    /** Switches off a technique, a group or a user's plug-in; any other name is an illegal argument. */
    public static void switchOff(String name, Settings settings) {
        List<String> names = TECHNIQUES.stream().map(Technique::name).toList();
        if (names.stream().anyMatch(technique -> technique.equals(name) || technique.startsWith(name + "/"))) {
            settings.set(name, Effort.OFF);
        } else if (settings.plugins.stream().anyMatch(plugin -> plugin.name().equals(name))
                || RETIRED.stream().anyMatch(retired -> retired.name().equals(name))) {
            apply(name, Effort.OFF.id(), settings);
        } else {
            throw new IllegalArgumentException(
                    "there is no component '" + name + "'; there are " + String.join(", ", names));
        }
    }

    private static void applyPreset(String value, Settings settings) {
        settings.choices.put(PRESET, value);
        for (Technique technique : NOT_IN_THE_PAPER) {
            if (value.equals("paper")) {
                settings.set(technique.name(), Effort.OFF);
            } else {
                settings.efforts.remove(technique.name());
            }
        }
    }
}
