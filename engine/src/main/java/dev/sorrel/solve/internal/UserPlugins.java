package dev.sorrel.solve.internal;

import dev.sorrel.SolverSetting;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.cuts.CutSeparator;
import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.internal.CutSeparatorAdapter;
import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.PrimalHeuristic;
import dev.sorrel.heuristics.internal.PrimalHeuristicAdapter;
import dev.sorrel.plugin.Plugin;
import dev.sorrel.plugin.internal.Registration;
import dev.sorrel.presolve.Presolver;
import dev.sorrel.propagation.Propagator;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.solve.internal.settings.Settings;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Adds a user's plug-ins to the settings of a solver. A malformed or taken name is an illegal argument. */
public final class UserPlugins {
    private static final Pattern NAME = Pattern.compile("[^\\s,=/]+(/[^\\s,=/]+)+");

    private static final Map<Class<?>, String> GROUPS = Map.of(
            Presolver.class,
            "presolve",
            Separator.class,
            "cuts",
            Heuristic.class,
            "heuristics",
            Propagator.class,
            "propagation");

    private UserPlugins() {}

    /** A rule or a selector replaces the one before it; any other plug-in is added. */
    public static void add(Plugin plugin, Settings settings) {
        if (plugin instanceof BranchingRule rule) {
            branchBy(rule, settings);
        } else if (plugin instanceof NodeSelector selector) {
            selectBy(selector, settings);
        } else {
            Registration<Plugin> registration = Registration.ofUser(groupOf(plugin), plugin);
            List<SolverSetting> declared = new ArrayList<>(List.of(Catalogue.settingOf(registration.technique())));
            declared.addAll(plugin.declaredSettings());
            declare(plugin, declared, settings);
            settings.plugins.add(registration);
        }
    }

    /** The released kinds have no settings, so their names need not be unique. */
    public static void addSeparator(CutSeparator separator, Settings settings) {
        settings.plugins.add(Registration.ofUser("cuts", new CutSeparatorAdapter(separator)));
    }

    public static void addHeuristic(PrimalHeuristic heuristic, Settings settings) {
        settings.plugins.add(Registration.ofUser("heuristics", new PrimalHeuristicAdapter(heuristic)));
    }

    public static void branchBy(BranchingRule rule, Settings settings) {
        declareOnce(rule, settings);
        settings.branching = rule;
    }

    public static void selectBy(NodeSelector selector, Settings settings) {
        declareOnce(selector, settings);
        settings.selector = selector;
    }

    /** A rule may be given again, or wrap another and pass on its settings. */
    private static void declareOnce(Plugin plugin, Settings settings) {
        List<SolverSetting> declared = new ArrayList<>(plugin.declaredSettings());
        if (!declared.isEmpty()) {
            declared.removeAll(settings.pluginSettings);
            declared.removeAll(Catalogue.settings());
            declare(plugin, declared, settings);
        }
    }

    private static void declare(Plugin plugin, List<SolverSetting> declared, Settings settings) {
        Set<String> taken = new HashSet<>();
        Catalogue.settings().forEach(setting -> taken.add(setting.name()));
        settings.pluginSettings.forEach(setting -> taken.add(setting.name()));
        for (SolverSetting setting : declared) {
            String name = "the name '" + setting.name() + "'";
            require(
                    NAME.matcher(setting.name()).matches(),
                    plugin,
                    name + " must read group/name, with no blank, comma or equals sign");
            require(taken.add(setting.name()), plugin, name + " is taken");
            require(
                    setting.values().contains(setting.defaultValue()),
                    plugin,
                    "the default of " + setting.name() + " is not among its values");
            for (String value : setting.values()) {
                require(
                        value.matches("[^\\s,=]+"),
                        plugin,
                        "the value '" + value + "' is empty, or holds a blank, comma or equals sign");
            }
        }
        settings.pluginSettings.addAll(declared);
    }

    private static String groupOf(Plugin plugin) {
        List<String> groups = new ArrayList<>();
        GROUPS.forEach((kind, group) -> {
            if (kind.isInstance(plugin)) {
                groups.add(group);
            }
        });
        require(groups.size() == 1, plugin, "it must be one kind of plug-in, such as a Separator or a Heuristic");
        return groups.get(0);
    }

    private static void require(boolean condition, Plugin plugin, String fault) {
        if (!condition) {
            throw new IllegalArgumentException(
                    "cannot add the plug-in " + plugin.getClass().getName() + ": " + fault);
        }
    }
}
