package dev.sorrel.solve.internal;

import dev.sorrel.SolverSetting;
import dev.sorrel.plugin.Plugin;
import dev.sorrel.plugin.internal.Registration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** The plug-ins that a user has given a solver, with their settings. It is immutable. */
public final class UserPlugins {
    static final UserPlugins NONE = new UserPlugins(List.of(), List.of());

    private static final Pattern NAME = Pattern.compile("[^\\s,=/]+(/[^\\s,=/]+)+");

    private final List<Registration<?>> registrations;
    private final List<SolverSetting> settings;

    private UserPlugins(List<Registration<?>> registrations, List<SolverSetting> settings) {
        this.registrations = registrations;
        this.settings = settings;
    }

    public List<Registration<?>> registrations() {
        return registrations;
    }

    /** Each plug-in's effort, followed by its own settings. */
    public List<SolverSetting> settings() {
        return settings;
    }

    /** Throws an {@link IllegalArgumentException} if it is of no known kind, or if a name is malformed or taken. */
    UserPlugins with(Plugin plugin) {
        Registration<Plugin> registration = Registration.ofUser(groupOf(plugin), plugin);
        List<SolverSetting> declared = new ArrayList<>(List.of(Catalogue.settingOf(registration.part())));
        declared.addAll(plugin.declaredSettings());
        return withSettings(plugin, declared).withAdapter(registration);
    }

    /** Adds a plug-in of a released kind, which has no settings and whose name need not be unique. */
    UserPlugins withAdapter(Registration<?> registration) {
        List<Registration<?>> more = new ArrayList<>(registrations);
        more.add(registration);
        return new UserPlugins(List.copyOf(more), settings);
    }

    /** Adds the settings of a branching rule or a node selector, unless it has been given before. */
    UserPlugins withSettingsOf(Plugin plugin) {
        List<SolverSetting> declared = new ArrayList<>(plugin.declaredSettings());
        declared.removeAll(settings);
        if (!declared.isEmpty()) {
            declared.removeAll(Catalogue.settings());
        }
        return declared.isEmpty() ? this : withSettings(plugin, declared);
    }

    private UserPlugins withSettings(Plugin plugin, List<SolverSetting> declared) {
        Set<String> taken = new HashSet<>();
        Catalogue.settings().forEach(setting -> taken.add(setting.name()));
        settings.forEach(setting -> taken.add(setting.name()));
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
        List<SolverSetting> more = new ArrayList<>(settings);
        more.addAll(declared);
        return new UserPlugins(registrations, List.copyOf(more));
    }

    private static String groupOf(Plugin plugin) {
        List<String> groups = new ArrayList<>();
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
