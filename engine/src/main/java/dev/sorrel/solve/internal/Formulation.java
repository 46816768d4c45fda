package dev.sorrel.solve.internal;

import dev.sorrel.constraints.internal.LazyCallback;
import dev.sorrel.constraints.internal.Lowering;
import dev.sorrel.constraints.internal.Switch;
import dev.sorrel.model.Model;
import java.util.List;
import java.util.Optional;

/** The user's model as the search takes it: a plain MILP, with switches and lazy rows beside it. Workers share one. */
final class Formulation {
    final Model user;

    /** The user's variables and rows, lazy ones too, and then auxiliary ones. */
    final Model model;

    final List<Switch> switches;
    final Optional<LazyCallback> callback;

    final Hints hints;
    private final Lowering lowering;

    Formulation(Model user, Settings settings) {
        this.user = user;
        lowering = Lowering.of(user);
        model = lowering.model();
        switches = lowering.switches();
        hints = new Hints(settings.hints, model);
        callback = settings.lazy.map(given -> new LazyCallback(given, user.variableCount(), settings.precision));
    }

    double[] toUser(double[] point) {
        return model == user ? point : lowering.project(point);
    }

    double[] lift(double[] userValues) {
        return model == user ? userValues : lowering.lift(userValues);
    }
}
