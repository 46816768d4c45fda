package dev.sorrel.plugin.internal;

import dev.sorrel.internal.Effort;
import dev.sorrel.internal.Technique;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.plugin.Plugin;
import java.util.ArrayList;
import java.util.List;

/**
 * A plug-in with the name of its setting and its line in the statistics.
 *
 * @param isBuiltIn false for a user's, which only its own setting switches off, and not its group's
 * @param isConcurrent whether it may run on several threads at once
 */
public record Registration<T extends Plugin>(T plugin, Technique technique, boolean isBuiltIn, boolean isConcurrent) {
    public static <T extends Plugin> Registration<T> builtIn(String group, T plugin) {
        // A built-in whose released name lies in another group gives that name whole.
        String name = plugin.name().indexOf('/') >= 0 ? plugin.name() : group + "/" + plugin.name();
        return new Registration<>(
                plugin, new Technique(name, plugin.hasWorkBudget(), plugin.settingDescription()), true, true);
    }

    public static <T extends Plugin> Registration<T> ofUser(String group, T plugin) {
        Technique technique =
                new Technique(group + "/" + plugin.name(), plugin.hasWorkBudget(), plugin.settingDescription());
        return new Registration<>(plugin, technique, false, plugin.isConcurrent());
    }

    public static List<Technique> techniques(List<? extends Registration<?>> registrations) {
        List<Technique> techniques = new ArrayList<>();
        for (Registration<?> registration : registrations) {
            techniques.add(registration.technique);
        }
        return List.copyOf(techniques);
    }

    /** Those of one kind, in their order. */
    public static <K extends Plugin> List<Registration<K>> ofKind(Class<K> kind, List<Registration<?>> registrations) {
        List<Registration<K>> found = new ArrayList<>();
        for (Registration<?> each : registrations) {
            if (kind.isInstance(each.plugin)) {
                found.add(
                        new Registration<>(kind.cast(each.plugin), each.technique, each.isBuiltIn, each.isConcurrent));
            }
        }
        return found;
    }

    public String name() {
        return technique.name();
    }

    public Effort effort(TechniqueRegistry registry) {
        return isBuiltIn ? registry.effort(technique) : registry.ownEffort(technique);
    }

    public boolean isEnabled(TechniqueRegistry registry) {
        return effort(registry) != Effort.OFF;
    }
}
