package dev.sorrel.solve.internal.formulation;

import dev.sorrel.constraints.internal.LazyCallback;
import dev.sorrel.constraints.internal.Lowering;
import dev.sorrel.constraints.internal.Switch;
import dev.sorrel.model.Model;
import dev.sorrel.solve.internal.settings.Settings;
import java.util.List;
import java.util.Optional;

/** The user's model as the search takes it: a plain MILP, with switches and lazy rows beside it. Workers share one. */
public final class Formulation {
    public final Model user;

    /** The user's variables and rows, lazy ones too, and then auxiliary ones. */
    public final Model model;

    public final List<Switch> switches;
    final Optional<LazyCallback> callback;

    public final MatchedHints hints;
    private final Lowering lowering;

    public Formulation(Model user, Settings settings) {
        this.user = user;
        lowering = Lowering.of(user, settings.lazy.isPresent());
        model = lowering.model();
        switches = lowering.switches();
        hints = new MatchedHints(settings.hints, model);
        callback = settings.lazy.map(given -> new LazyCallback(given, user.variableCount(), settings.precision));
    }

    public double[] toUser(double[] point) {
        return model == user ? point : lowering.project(point);
    }

    public double[] lift(double[] userValues) {
        return model == user ? userValues : lowering.lift(userValues);
    }
}
