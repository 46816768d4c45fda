package dev.sorrel.plugin.internal;

import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.plugin.Plugin;
import dev.sorrel.plugin.VariableMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Supplier;

/** What the plug-ins of one search run on: its model, clock and settings, and the turns that threads take. */
public final class PluginRuntime {
    final Model model;
    final VariableMap variables;
    final WorkClock clock;
    final TechniqueRegistry registry;
    final Random random;

    private final List<Registration<?>> ofUser;
    private final UserTurns turns;
    private final Map<Class<?>, Object> shared = new HashMap<>();

    public PluginRuntime(
            Model model,
            VariableMap variables,
            WorkClock clock,
            TechniqueRegistry registry,
            Random random,
            List<Registration<?>> ofUser,
            UserTurns turns) {
        this.model = model;
        this.variables = variables;
        this.clock = clock;
        this.registry = registry;
        this.random = random;
        this.ofUser = ofUser;
        this.turns = turns;
    }

    public TechniqueRegistry registry() {
        return registry;
    }

    /** The built-in plug-ins of a kind, followed by the user's. */
    public <T extends Plugin> List<Registration<T>> all(Class<T> kind, List<Registration<T>> builtIn) {
        if (ofUser.isEmpty()) {
            return builtIn;
        }
        List<Registration<T>> all = new ArrayList<>(builtIn);
        all.addAll(Registration.ofKind(kind, ofUser));
        return all;
    }

    /** Calls a plug-in in a way that can steer the search. */
    public void run(Registration<?> plugin, Runnable call) {
        if (plugin.isConcurrent()) {
            call.run();
        } else {
            turns.inTurn(() -> {
                call.run();
                return true;
            });
        }
    }

    /** Asks a plug-in something whose order among the threads does not matter. */
    public <T> T ask(Registration<?> plugin, Supplier<T> call) {
        return plugin.isConcurrent() ? call.get() : turns.locked(call);
    }

    <T> T shared(Class<T> type, Supplier<T> maker) {
        // Not computeIfAbsent, since one maker may ask for another's object.
        if (!shared.containsKey(type)) {
            shared.put(type, Objects.requireNonNull(maker.get(), "a shared object"));
        }
        return type.cast(shared.get(type));
    }
}
