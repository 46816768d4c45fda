package dev.sorrel.presolve.internal;

import dev.sorrel.model.Model;
import dev.sorrel.plugin.VariableMap;
import dev.sorrel.plugin.internal.Registration;
import dev.sorrel.presolve.Presolver;
import java.util.List;
import java.util.Optional;

/**
 * The user's presolvers for one presolve.
 *
 * @param earlier the map from the user's model to the one that is presolved; empty if both have the same variables
 */
public record UserPresolvers(
        List<Registration<Presolver>> registrations, Model original, Optional<VariableMap> earlier) {
    /** For a solve's first presolve, of {@code original} or a model with its variables. */
    public static UserPresolvers first(List<Registration<?>> plugins, Model original) {
        return new UserPresolvers(Registration.ofKind(Presolver.class, plugins), original, Optional.empty());
    }

    /** For the presolve of a model that has the presolved variables of this map. */
    public static UserPresolvers after(List<Registration<?>> plugins, VariableMap earlier) {
        return new UserPresolvers(
                Registration.ofKind(Presolver.class, plugins), earlier.original(), Optional.of(earlier));
    }
}
