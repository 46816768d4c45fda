package dev.sorrel.solve.internal;

import dev.sorrel.SolverSetting;
import dev.sorrel.branching.internal.BranchingStyle;
import dev.sorrel.conflict.internal.ConflictAnalysis;
import dev.sorrel.cuts.internal.Separation;
import dev.sorrel.heuristics.internal.Heuristics;
import dev.sorrel.internal.Choice;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.Part;
import dev.sorrel.presolve.internal.Presolver;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.symmetry.internal.Symmetry;
import dev.sorrel.tree.internal.Worker;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The one list of the solver's named settings, gathered from the techniques that declare them. */
public final class Catalogue {
    static final Part RESTART = Part.plain("presolve/restart", "Presolves again once many integers are fixed");
    static final Part STEPS =
            Part.plain("propagation/integral-objective", "Prunes by the steps in which the objective moves");

    public static final List<Part> PARTS = parts();

    private static final String PRESET = "preset";
    private static final Choice ORDER = new Choice(
            "search/order",
            List.of(Choice.USUAL, "best-estimate", "depth-first"),
            "Which open node comes next; by default the one with the best bound");
    private static final List<Choice> CHOICES = choices();
    private static final List<Part> NOT_IN_THE_PAPER = List.of(Worker.TREE_CUTS, RESTART, Worker.TREE_RESTART);

    private Catalogue() {}

    private static List<Part> parts() {
        List<Part> parts = new ArrayList<>(Presolver.PARTS);
        parts.addAll(List.of(Blocks.PART, RESTART, Worker.TREE_RESTART));
        parts.addAll(Worker.PROPAGATORS);
        parts.addAll(List.of(STEPS, ConflictAnalysis.PROPAGATION, ConflictAnalysis.PROOFS));
        parts.addAll(Symmetry.PARTS);
        parts.addAll(List.of(Worker.ROOT_CUTS, Worker.TREE_CUTS));
        parts.addAll(Separation.PARTS);
        parts.addAll(Heuristics.PARTS);
        parts.addAll(List.of(BranchingStyle.PROBES, Hints.PSEUDOCOSTS, Heuristics.LIKELY_VALUES));
        parts.addAll(List.of(Team.DELAY, Team.SCOUTS));
        return List.copyOf(parts);
    }

    private static List<Choice> choices() {
        List<Choice> choices = new ArrayList<>(BranchingStyle.CHOICES);
        choices.addAll(Worker.CHOICES);
        choices.add(ORDER);
        return List.copyOf(choices);
    }

    /** The parts that {@code preset=paper} switches off. */
    public static List<String> offInThePaper() {
        return NOT_IN_THE_PAPER.stream().map(Part::name).toList();
    }

    /** The preset, then each group followed by its parts, then the choices. */
    public static List<SolverSetting> settings() {
        List<SolverSetting> settings = new ArrayList<>();
        settings.add(new SolverSetting(
                PRESET,
                List.of("default", "paper", "stress"),
                "default",
                "paper: no tree cuts or restarts; stress: a test mode that forces restarts and sub-MIPs"));
        String group = "";
        for (Part part : PARTS) {
            if (!part.group().equals(group)) {
                group = part.group();
                boolean hasBudget = false;
                for (Part other : PARTS) {
                    hasBudget |= other.group().equals(group) && other.hasBudget();
                }
                settings.add(setting(group, hasBudget, "Every part of this group"));
            }
            settings.add(setting(part.name(), part.hasBudget(), part.description()));
        }
        for (Choice choice : CHOICES) {
            settings.add(new SolverSetting(choice.name(), choice.values(), Choice.USUAL, choice.description()));
        }
        return List.copyOf(settings);
    }

    private static SolverSetting setting(String name, boolean hasBudget, String description) {
        List<String> values = new ArrayList<>();
        for (Effort effort : hasBudget ? List.of(Effort.values()) : List.of(Effort.OFF, Effort.DEFAULT)) {
            values.add(effort.id());
        }
        return new SolverSetting(name, values, Effort.DEFAULT.id(), description);
    }

    /** Changes the settings, or throws an {@link IllegalArgumentException} that says what would be valid. */
    public static void apply(String name, String value, Settings settings) {
        SolverSetting setting = settings().stream()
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
        } else if (CHOICES.stream().anyMatch(choice -> choice.name().equals(name))) {
            settings.choices.put(name, value);
        } else {
            settings.set(name, Effort.valueOf(value.toUpperCase(Locale.ROOT)));
        }
    }

    private static void applyPreset(String value, Settings settings) {
        settings.choices.put(PRESET, value);
        for (Part part : NOT_IN_THE_PAPER) {
            if (value.equals("paper")) {
                settings.set(part.name(), Effort.OFF);
            } else {
                settings.efforts.remove(part.name());
            }
        }
    }
}
